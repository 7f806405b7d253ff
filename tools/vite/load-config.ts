import { existsSync } from "node:fs";
import { join } from "node:path";
import { BuildError } from "../files/build-error.js";
import { checkConfig } from "../config/check.js";
import type { MoteConfig } from "../config/index.js";
import { describeFailure } from "./describe-failure.js";
import { importScript, type ScriptOptions } from "./import-script.js";

const FILE_NAMES = ["ts", "mts", "js", "mjs"].map((ending) => `mote.config.${ending}`);

/** Where the configuration of the app in `root` may be. */
export function configFiles(root: string): string[] {
  return FILE_NAMES.map((name) => join(root, name));
}

/** The configuration of the app in `root`, which is empty if it has no such file. */
export async function loadConfig(
  root: string,
  debug: boolean,
  options: Pick<ScriptOptions, "mode" | "onRead"> = {},
): Promise<MoteConfig> {
  const [name, other] = FILE_NAMES.filter((name) => existsSync(join(root, name)));
  if (!name) return {};
  if (other) throw new BuildError(`There are both ${name} and ${other}. Keep one of them.`);

  // Vite sets this for a dev server, and the build that follows would take it for the user's wish.
  const { NODE_ENV } = process.env;
  let config: unknown;
  try {
    config = await (await importScript(root, join(root, name), { ...options, debug })).default;
  } catch (error) {
    throw new BuildError(`${name} could not be loaded: ${describeFailure(error, root)}`);
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
  }
  return checkConfig(config, name);
}
