import { join } from "node:path";
import { packageRoot } from "../../tools/package-root.js";

export const benchFolder: string = join(packageRoot, "bench");

/** Raw samples go here. Git ignores it. */
export const resultsFolder: string = join(benchFolder, "results");

export const docsFolder: string = join(packageRoot, "docs");
