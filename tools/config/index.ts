// This is `mote-dom/config`. Everything here is public.
import type { SiteSettings } from "../../glue/server/site/base/settings.js";

/** A value, or a promise of it. */
type Awaitable<T> = T | Promise<T>;

/**
 * Is asked about each page. `url.pathname` holds the base and is encoded. `path` is as the router
 * reads it: decoded, with no base and no trailing slash, such as "/posts/café".
 */
type PageFunction<T> = (url: URL, path: string) => Awaitable<T>;

/** What `mote-dom build --prerender` writes. */
export interface PrerenderConfig {
  /** Pages to write even if no link leads to them, such as "/thanks". They do not hold the base. */
  routes?: readonly string[] | (() => Awaitable<readonly string[]>);
  /** Gives what `pageData<T>()` reads on a page. It is embedded as JSON. */
  data?: PageFunction<unknown>;
  /** Gives the values of a page's resources, by URL, so that the browser need not fetch them. */
  resources?: PageFunction<Record<string, unknown> | undefined>;
  /** Gives true for a link that is not to be followed. */
  exclude?: PageFunction<boolean>;
  /** The most pages that links may lead to, besides those in `routes`. The default is 5,000. */
  maxPages?: number;
}

/** What a build is for. `dev` takes "development" unless told otherwise, and the rest "production". */
export type Mode = "development" | "staging" | "production";

/** Values that the app imports from "./build-constants", by name. */
export type Constants = Readonly<Record<string, string | number | boolean>>;

/** What differs in one mode. */
export interface ModeConfig {
  /** These take the place of the defaults. */
  constants?: Constants;
}

/** Which packages server code may import. A list names packages, and modules of Node such as "node:fs". */
export type ImportPolicy = "all" | "none" | readonly string[];

/** The settings of a site, which is a folder with `pages/`. */
export interface SiteConfig extends SiteSettings {
  /** Holds wherever no `_imports.json` says otherwise. The default is "all". */
  imports?: ImportPolicy;
  /** The most `<script>`, `<script server>` and `<style>` blocks that a file in `pages/` may have. */
  maxBlocks?: number;
}

/** The default export of `mote.config.ts`. */
export interface MoteConfig {
  /** The most that wasm and script may weigh together, uncompressed: bytes, or text such as "40 KB". */
  budget?: number | string;
  /** The path that a site, or a prerendered or server-rendered app, is served under, such as "/docs/". */
  base?: string;
  /** Makes everything outside `island(…)` static, even in an app that has no island. */
  islands?: boolean;
  /** What `mote-dom build --prerender` writes. */
  prerender?: PrerenderConfig;
  /** The server, database, logins and import policy of a site. */
  site?: SiteConfig;
  /** Build-time constants, with the values that they have unless a mode gives others. */
  constants?: Constants;
  /** What differs in each mode. `--mode` chooses one. */
  modes?: Partial<Record<Mode, ModeConfig>>;
}

/** Gives `config` back. It is there so that an editor checks and completes it. */
export function defineConfig(config: MoteConfig): MoteConfig {
  return config;
}
