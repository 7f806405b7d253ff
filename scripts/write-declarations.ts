import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../tools/files/folders.js";
import { packageRoot } from "../tools/package-root.js";
import { generateDeclarations } from "./declarations.js";

const folder = join(packageRoot, "lib/types");
const declarations = generateDeclarations();

rmSync(folder, { recursive: true, force: true });
writeFiles(folder, declarations);
