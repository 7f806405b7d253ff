import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createRunnableDevEnvironment, resolveConfig } from "vite";
import { BuildError } from "../compiler/build-error.js";
import { mote } from "../vite/index.js";
import { baseConfig } from "./vite-setup.js";

export interface RunOptions {
  script: string;
  args: string[];
  debug: boolean;
}

/** Runs a TypeScript script in this process. The AssemblyScript it imports is built for Node. */
export async function run(root: string, { script, args, debug }: RunOptions): Promise<void> {
  const file = resolve(root, script);
  if (!existsSync(file)) throw new BuildError(`There is no script ${file}.`);

  const config = await resolveConfig({ ...baseConfig(root), plugins: [mote({ debug })] }, "serve");
  const environment = createRunnableDevEnvironment("ssr", config, {
    hot: false,
    runnerOptions: { hmr: false },
  });
  await environment.init();
  process.argv = [process.argv[0], file, ...args];
  // The environment stays open, as the script may import more later. It keeps no process alive.
  try {
    await environment.runner.import(file);
  } catch (error) {
    // The runner passes on a copy of an error that came from loading a module.
    const { name, message } = Object(error) as Partial<Error>;
    throw name === "BuildError" && message ? new BuildError(message) : error;
  }
}
