import type { Mode } from "../config/index.js";

export type Rendering = "prerender" | "server";

export interface Address {
  host?: string;
  port?: number;
}

export interface DevOptions extends Address {
  mode: Mode;
  rendering?: Rendering;
}
