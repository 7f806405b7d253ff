// Islands take two compiles: a survey of the whole app, and then the server's or the browser's own.
import type * as as from "assemblyscript";
import { onCompile } from "../base/hooks.js";
import { isAppSource } from "../base/origins.js";
import { keepOnlyIslands } from "./browser.js";
import { type IslandPlan } from "./plan.js";
import { recordIslands } from "./server.js";

export { type IslandPlan, emptyPlan } from "./plan.js";
export { surveyIslands } from "./survey.js";

/** The part that a compile plays in an app with islands. */
export interface IslandRole {
  side: "server" | "browser";
  plan: IslandPlan;
}

/** What each side adds to the glue's entry file. */
export const ISLAND_ENTRIES: Readonly<Record<IslandRole["side"], string>> = {
  server: 'import "mote-dom/assembly/islands/mark";',
  browser: `import "mote-dom/assembly/islands/page-loads";
import { startIslands } from "mote-dom/assembly/islands/start";
startIslands();`,
};

/** A quick test on a parsed program, which spares most apps the survey. */
export function mayHaveIslands(program: as.Program): boolean {
  return program.sources.some((source) => isAppSource(source) && /\bisland\b/.test(source.text));
}

/** Call it after Mote's own passes have had the parsed program. */
export function applyIslands(program: as.Program, { side, plan }: IslandRole): void {
  onCompile(program, (compiler) =>
    (side === "server" ? recordIslands : keepOnlyIslands)(compiler, plan),
  );
}
