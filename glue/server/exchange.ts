// The state of one render on a server. Like all state of the glue, it is made afresh for the next:
// see tools/compiler/restartable.ts.
import type { Job } from "./protocol.js";

export interface Exchange {
  /** Set for as long as a render lasts, and never under plain Node. */
  job?: Job;
  /** Whether the page holds an island. */
  islands: boolean;
  /** How many automatic ids have been made. */
  ids: number;
  /** What `setStatus` asked for. */
  status?: number;
  /** Whether a root has found its parent, and else the first id that was not found. */
  hasRoot?: boolean;
  missingParent?: string;
  /** The first trap, even if something caught it. */
  failure?: unknown;
}

export const exchange: Exchange = { islands: false, ids: 0 };
