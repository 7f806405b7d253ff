import type { Mode } from "../config/index.js";

/** Where pages are rendered, if not only in the browser. */
export type Rendering = "prerender" | "server";

export interface Address {
  host?: string;
  port?: number;
}

export interface DevOptions extends Address {
  mode: Mode;
  rendering?: Rendering;
}
