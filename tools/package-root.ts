import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const parent = dirname(dirname(fileURLToPath(import.meta.url)));

/** The folder of the running `mote-dom` package. This file runs from `tools/` or `lib/tools/`. */
export const packageRoot: string = existsSync(join(parent, "package.json"))
  ? parent
  : dirname(parent);
