import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { BuildError } from "../compiler/build-error.js";
import { importScript } from "./vite-setup.js";

export interface RunOptions {
  script: string;
  args: string[];
  debug: boolean;
}

/** Runs a TypeScript script in this process. The AssemblyScript it imports is built for Node. */
export async function run(root: string, { script, args, debug }: RunOptions): Promise<void> {
  const file = resolve(root, script);
  if (!existsSync(file)) throw new BuildError(`There is no script ${file}.`);

  process.argv = [process.argv[0], file, ...args];
  await importScript(root, file, debug);
}
