// Chooses the top-level code that the browser runs. docs/islands.md states the rule.
import * as as from "assemblyscript";
import { MOUNTING_FUNCTIONS, moteName } from "../base/lookup.js";
import { moteClassName } from "../base/classes.js";
import { Access, type Unit, type Usage } from "./usage.js";

const BROWSER_SERVICES = [
  "interop/custom-element/defineElement",
  "dom/hash/onHashChange",
  "dom/page-events/onDocument",
  "dom/page-events/onWindow",
  "services/timers/setInterval",
  "services/timers/setTimeout",
].map(moteName);
const ELEMENT = moteClassName("Element");
const OUTLET = `${moteClassName("Router")}#outlet`;

export interface Selection {
  kept: Set<Unit>;
  showsRoutes: boolean;
  /** About code that only the server has, though the browser may need it. */
  warnings: [as.Range, string][];
}

function reachesAny(units: Set<Unit>, names: string[]): boolean {
  return [...units].some((unit) => "internalName" in unit && names.includes(unit.internalName));
}

export function selectCode(usage: Usage, roots: Unit[]): Selection {
  let kept = select(usage, roots, false);
  const showsRoutes = reachesAny(kept, [OUTLET]);
  if (showsRoutes) kept = select(usage, roots, true);
  const warnings = roots.length
    ? [lostChanges, lostServices, lostHandlers].flatMap((find) => find(usage, kept))
    : [];
  return { kept, showsRoutes, warnings };
}

function lostChanges(usage: Usage, kept: Set<Unit>): Selection["warnings"] {
  const serverOnly = [...usage.reach(usage.topLevel, true)].filter((unit) => !kept.has(unit));
  return usage.usesIn(serverOnly).flatMap(({ variable, access, provides, range }) => {
    if (!kept.has(variable) || !(provides || access === Access.Write)) return [];
    const problem = provides
      ? "a value that is provided outside an island does not reach it in the browser. Pass"
      : "this change to it happens only on the server. Make it in a top-level statement that renders nothing, or pass";
    return [[range, `An island uses '${variable.name}', but ${problem} the value to the island.`]];
  });
}

function lostServices(usage: Usage, kept: Set<Unit>): Selection["warnings"] {
  return usage.topLevel.flatMap((unit) => {
    if (kept.has(unit) || unit instanceof as.Global) return [];
    if (!reachesAny(usage.reach([unit], false, true), BROWSER_SERVICES)) return [];
    const text =
      "This never runs in the browser, as it touches no variable that an island uses. " +
      "Move it to an island's onMount.";
    return [[unit.range, text]];
  });
}

function lostHandlers(usage: Usage, kept: Set<Unit>): Selection["warnings"] {
  const text =
    "This does nothing in the browser, as it is outside every island. Move it into a component, " +
    "and wrap that in island().";
  const onPage = usage.reach(usage.topLevel, true);
  return usage.handlers.flatMap(({ unit, range }) =>
    onPage.has(unit) && !kept.has(unit) ? [[range, text]] : [],
  );
}

function select(usage: Usage, roots: Unit[], withViews: boolean): Set<Unit> {
  const kept = new Set<Unit>();
  const keep = (units: Unit[]): void => {
    const added = [...usage.reach(units, withViews)].filter((unit) => !kept.has(unit));
    for (const unit of added) kept.add(unit);
    const variables = usage.usesIn(added).map(({ variable }) => variable);
    if (variables.length) keep(variables);
  };
  keep([...roots, ...usage.alwaysNeeded]);

  /** The variables that each piece of top-level code is kept for. */
  const reasons = usage.topLevel.map((unit) => {
    const units = usage.reach([unit], withViews);
    const describesPage = reachesAny(units, [ELEMENT]);
    const isVariable = unit instanceof as.Global;
    if (reachesAny(units, MOUNTING_FUNCTIONS) || (isVariable && describesPage)) return [];
    const least = isVariable || describesPage ? Access.Write : Access.Lend;
    // A static component's handlers may write too, and are no reason to ship it.
    const own = describesPage ? usage.reach([unit], withViews, true) : units;
    return usage.usesIn(own).filter(({ access }) => access >= least);
  });
  for (let size = 0; size < kept.size;) {
    size = kept.size;
    keep(usage.topLevel.filter((_, at) => reasons[at].some(({ variable }) => kept.has(variable))));
  }
  return kept;
}
