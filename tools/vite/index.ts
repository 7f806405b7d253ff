import type { Plugin } from "vite";
import { assemblyModules } from "./assembly-modules.js";
import { pageDefaults } from "./page-defaults.js";
import { sizeReport } from "./size-report.js";

export interface MoteOptions {
  /** Keep names, messages and source maps. By default the dev server does and a build does not. */
  debug?: boolean;
  /**
   * The most that wasm and script may weigh together, uncompressed: bytes, or text such as "40 KB".
   * The default is `mote.budget` in the app's package.json, or else 500 KB.
   */
  budget?: number | string;
  /** Print where the bytes of a release go, by source file and by glue function. */
  analyze?: boolean;
}

/** The Vite plugin that compiles the `.ts` files of `assembly/` folders as AssemblyScript. */
export function mote(options: MoteOptions = {}): Plugin[] {
  return [
    pageDefaults(options.debug),
    assemblyModules({ debug: options.debug, analyze: options.analyze }),
    sizeReport(options.budget),
  ];
}

export default mote;
