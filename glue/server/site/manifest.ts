// What a build, or the dev server, tells the site's server.
import type { BuiltPage } from "../app/create-app.js";
import type { Drivers } from "./base/drivers.js";
import type { SiteSettings } from "./base/settings.js";

/** The exports of a `.ts` file, or of the server blocks of a `.mote` file. */
export type ServerCode = Readonly<Record<string, unknown>>;

export interface ServerFile {
  /** From the site's folder, for messages. */
  file: string;
  /** Absent for a `.mote` file with no server block. */
  code?: () => Promise<ServerCode>;
}

export interface Layout extends ServerFile {
  /** The property of the page data that holds this layout's own. */
  dataKey: string;
}

/** `[name]` is a param, and `[...name]` the rest. */
export interface Segment {
  kind: "text" | "param" | "rest";
  name: string;
}

/**
 * Which parts of the page data an app reads: true for all of a value, the fields of a class, or the
 * shape of each item or entry. A number stands for that one of `DataShapes`, so classes may recurse.
 */
export type DataShape = true | number | { fields: Record<string, DataShape> } | { each: DataShape };

/** The first is that of the whole page data. */
export type DataShapes = DataShape[];

/** One page with its layouts, as an app of its own. */
export interface BuiltView {
  /** The default export of its build for the target "server". */
  module: unknown;
  page: BuiltPage;
  /** Without these, the page gets all of its data. */
  shapes?: DataShapes;
  /** Sees the data of each render before it is pruned. A built site has none. */
  inspect?: (data: unknown) => void;
}

export interface Route extends ServerFile {
  /** For an error or not-found page, those of its folder. */
  segments: Segment[];
  /** These two go from the outermost folder inwards. */
  middleware: ServerFile[];
  /** An endpoint has them only for their switches, such as `auth`. */
  layouts: Layout[];
  /** Absent for an endpoint. */
  view?: () => Promise<BuiltView>;
}

export interface Manifest {
  settings: SiteSettings;
  /** The path that the site is served under, with a slash at each end. */
  base: string;
  /** In any order. */
  routes: Route[];
  errorPages: Route[];
  notFoundPages: Route[];
  /** For a path that no route has: the middleware of `pages/` itself. */
  middleware: ServerFile[];
  start?: ServerFile;
  drivers: Drivers;
}
