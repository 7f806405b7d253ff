import { relative } from "node:path";
import { normalizePath, type Plugin } from "vite";
import type { BuiltApp } from "../compiler/build-app.js";
import { checkBudget, resolveBudget } from "./budget.js";
import { formatSizes, isCode, measure, totalSizes, type FileSizes } from "./sizes.js";

/**
 * Prints the sizes of what a browser downloads, and holds them to the budget. With `apps`, by entry,
 * only those count: the rest of someone else's bundle is not Mote's to judge.
 */
export function sizeReport(
  budgetOption: () => number | string | undefined,
  debug?: boolean,
  apps?: ReadonlyMap<string, BuiltApp>,
): Plugin {
  let budget: number;
  return {
    name: "mote:sizes",
    apply: "build",
    applyToEnvironment: (environment) => environment.config.consumer === "client",
    buildStart() {
      budget = resolveBudget(this.environment.config.root, budgetOption());
    },
    generateBundle: {
      // Other plugins may still change the bundle in this hook.
      order: "post",
      handler(_options, bundle) {
        const { root, logLevel } = this.environment.config;
        const files = apps
          ? measureApps(apps, root)
          : Object.values(bundle)
              .filter(({ fileName }) => isCode(fileName))
              .map((file) =>
                measure(file.fileName, file.type === "chunk" ? file.code : file.source),
              );
        if (files.length && logLevel !== "silent") console.log(formatSizes(files));
        checkBudget(totalSizes(files).raw, budget, { debug });
      },
    },
  };
}

function measureApps(apps: ReadonlyMap<string, BuiltApp>, root: string): FileSizes[] {
  return [...apps].flatMap(([entry, { wasm, glue }]) => {
    const name = normalizePath(relative(root, entry));
    return [measure(`${name} (wasm)`, wasm), measure(`${name} (glue)`, glue)];
  });
}
