import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../package-root.js";

interface Manifest {
  name: string;
  version: string;
  engines: Record<string, string>;
  files: string[];
  devDependencies: Record<string, string>;
}

/** The package.json of the running Mote. */
export const manifest = JSON.parse(
  readFileSync(join(packageRoot, "package.json"), "utf8"),
) as Manifest;
