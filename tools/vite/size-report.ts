import type { Plugin } from "vite";
import { checkBudget, resolveBudget } from "./budget.js";
import { formatSizes, isCode, measure, totalSizes } from "./sizes.js";

/** Prints the sizes of what a browser downloads, and holds them to the budget. */
export function sizeReport(budgetOption?: number | string): Plugin {
  let budget: number;
  return {
    name: "mote:sizes",
    apply: "build",
    applyToEnvironment: (environment) => environment.config.consumer === "client",
    configResolved({ root }) {
      budget = resolveBudget(root, budgetOption);
    },
    generateBundle: {
      // Other plugins may still change the bundle in this hook.
      order: "post",
      handler(_options, bundle) {
        const files = Object.values(bundle)
          .filter(({ fileName }) => isCode(fileName))
          .map((file) => measure(file.fileName, file.type === "chunk" ? file.code : file.source));
        if (this.environment.config.logLevel !== "silent") console.log(formatSizes(files));
        checkBudget(totalSizes(files).raw, budget);
      },
    },
  };
}
