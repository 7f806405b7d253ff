import type { Plugin } from "vite";
import type { AppConfig } from "./app-config.js";
import { Reloader } from "../reload/reloader.js";
import { assemblyModules, type Compile } from "./assembly-modules.js";
import { pageDefaults } from "./page-defaults.js";

export interface AppPluginOptions {
  debug?: boolean;
  analyze?: boolean;
  /** Is not called before Vite has resolved its own configuration. */
  config: () => AppConfig;
  /** Stands in for the configuration's `compile`. */
  compile?: Compile;
  reloader?: Reloader;
}

/** What both the commands and `mote-dom/vite` give to Vite. */
export function appPlugins(options: AppPluginOptions): Plugin[] {
  const { debug, analyze, config, reloader = new Reloader(config) } = options;
  const compile: Compile = options.compile ?? ((app) => config().compile(app));
  return [
    pageDefaults(debug),
    assemblyModules({ debug, analyze, compile, reloader }),
    { name: "mote:reload", configureServer: (server) => reloader.attach(server) },
  ];
}
