// This is `mote-dom/vite`. Everything here is public.
import type { Plugin } from "vite";
import type { AppOptions, BuiltApp } from "../compiler/build-app.js";
import { AppConfig } from "./app-config.js";
import { isMode } from "../config/modes.js";
import { appPlugins } from "./plugins.js";
import { sizeReport } from "./size-report.js";

/** The options of the Vite plugin. */
export interface MoteOptions {
  /** Keep names, messages and source maps. By default the dev server does and a build does not. */
  debug?: boolean;
  /**
   * The most that the wasm and its glue may weigh together, uncompressed: bytes, or text such as
   * "40 KB". The default is `budget` in mote.config.ts, `mote.budget` in package.json, or 500 KB.
   */
  budget?: number | string;
  /** Print where the bytes of a release go, by source file and by glue function. */
  analyze?: boolean;
}

/** The Vite plugin that compiles the `.ts` files of `assembly/` folders as AssemblyScript. */
export function mote(options: MoteOptions = {}): Plugin[] {
  const { debug, analyze } = options;
  let config: AppConfig;
  const apps = new Map<string, BuiltApp>();

  const readConfig: Plugin = {
    name: "mote:config",
    async configResolved({ root, mode, command }) {
      // Vite allows any mode, such as Vitest's "test".
      const usual = command === "serve" ? "development" : "production";
      const isDebug = debug ?? command === "serve";
      config = await new AppConfig(root, isMode(mode) ? mode : usual, isDebug).load();
    },
  };

  async function compile(app: AppOptions): Promise<BuiltApp> {
    const built = await config.compile(app);
    if (app.target === "browser") apps.set(app.entry, built);
    return built;
  }

  return [
    readConfig,
    ...appPlugins({ debug, analyze, config: () => config, compile }),
    sizeReport(() => options.budget ?? config.values.budget, debug, apps),
  ];
}

export default mote;
