import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../tools/package-root.js";
import { generateDeclarations } from "./declarations.js";

const folder = join(packageRoot, "lib/types");
const declarations = generateDeclarations();

rmSync(folder, { recursive: true, force: true });
for (const [path, text] of declarations) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}
