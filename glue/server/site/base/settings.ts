// The key `site` of mote.config.ts. It is copied into `dist/`, so secrets come from the environment.
import type { LoginSettings } from "./login-settings.js";

/** How a site's server behaves. */
export interface SiteSettings {
  /** The path of a SQLite file, or a `postgres://` URL. `DATABASE_URL` takes its place. */
  database?: string;
  /** Turns logins on, for every page, endpoint and socket that does not opt out. */
  login?: LoginSettings;
  /** The most bytes of a request's body, and of a socket's message. The default is 1 MB. */
  bodyLimit?: number;
  /** The most seconds that a request may take until its response starts. The default is 30. */
  timeLimit?: number;
  /** Frees a page's wasm after it has not been asked for in this many seconds. The default is never. */
  unloadAfter?: number;
  /** The path of the health route, or false for none. The default is "/_health". */
  health?: string | false;
  /** Believes the `X-Forwarded-` headers. `TRUST_PROXY=1` does the same. */
  trustProxy?: boolean;
}

export const DEFAULTS = { bodyLimit: 2 ** 20, timeLimit: 30, health: "/_health" } as const;

/** The variables of the environment. */
export type Environment = Readonly<Record<string, string | undefined>>;
