import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { BuildError } from "../files/build-error.js";
import { AppConfig } from "../vite/app-config.js";
import type { RunOptions } from "./command-line.js";
import { importScript } from "../vite/import-script.js";

/** Runs a TypeScript script in this process. The AssemblyScript it imports is built for Node. */
export async function run(root: string, { script, args, debug, mode }: RunOptions): Promise<void> {
  const file = resolve(root, script);
  if (!existsSync(file)) throw new BuildError(`There is no script ${file}.`);

  const { compile } = await new AppConfig(root, mode, debug).load();
  process.argv = [process.argv[0], file, ...args];
  await importScript(root, file, { debug, mode, compile });
}
