import { join } from "node:path";
import { createRunnableDevEnvironment, resolveConfig, type Plugin } from "vite";
import type { Mode } from "../config/index.js";
import { BuildError } from "../files/build-error.js";
import { packageRoot } from "../package-root.js";
import { assemblyModules, type Compile } from "./assembly-modules.js";
import { pageDefaults } from "./page-defaults.js";
import { baseConfig } from "./vite-setup.js";

export interface ScriptOptions {
  debug: boolean;
  mode?: Mode;
  compile?: Compile;
  /** Hears of each file that the script is made from, even if it then fails. */
  onRead?: (file: string) => void;
}

/** Runs a TypeScript module in this process. The AssemblyScript it imports is built for Node. */
export async function importScript(
  root: string,
  file: string,
  { debug, mode, compile, onRead }: ScriptOptions,
): Promise<Record<string, unknown>> {
  const plugins = [ownConfigModule(), pageDefaults(debug), assemblyModules({ debug, compile })];
  const config = await resolveConfig({ ...baseConfig(root, mode), plugins }, "serve");
  const environment = createRunnableDevEnvironment("ssr", config, {
    hot: false,
    runnerOptions: { hmr: false },
  });
  await environment.init();
  // The environment stays open, as the script may import more later. It keeps no process alive.
  try {
    return await environment.runner.import(file);
  } catch (error) {
    // The runner passes on a copy of an error that came from loading a module.
    const { name, message } = Object(error) as Partial<Error>;
    throw name === "BuildError" && message ? new BuildError(message) : error;
  } finally {
    for (const read of environment.moduleGraph.fileToModulesMap.keys()) onRead?.(read);
  }
}

/** The command may be running from somewhere other than the app's node_modules. */
function ownConfigModule(): Plugin {
  const alias = { "mote-dom/config": join(packageRoot, "lib/tools/config/index.js") };
  return { name: "mote:config-module", config: () => ({ resolve: { alias } }) };
}
