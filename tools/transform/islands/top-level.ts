// Chooses the top-level code that the browser runs. docs/islands.md states the rule.
import * as as from "assemblyscript";
import { moteName } from "../library/lookup.js";
import { Access, type Unit, type Usage, type Use } from "./usage.js";

const RENDERING = ["root/render", "root/append"].map(moteName);
const ELEMENT = moteName("element/Element");
const OUTLET = moteName("router/router/Router#outlet");

export interface Selection {
  kept: Set<Unit>;
  showsRoutes: boolean;
  /** Changes to kept variables by code that only the server has. */
  lostWrites: Use[];
}

function reachesAny(units: Set<Unit>, names: string[]): boolean {
  return [...units].some((unit) => "internalName" in unit && names.includes(unit.internalName));
}

export function selectCode(usage: Usage, roots: Unit[]): Selection {
  let kept = select(usage, roots, false);
  const showsRoutes = reachesAny(kept, [OUTLET]);
  if (showsRoutes) kept = select(usage, roots, true);
  const serverOnly = [...usage.reach(usage.topLevel, true)].filter((unit) => !kept.has(unit));
  const lostWrites = usage
    .usesIn(serverOnly)
    .filter(({ variable, access }) => access === Access.Write && kept.has(variable));
  return { kept, showsRoutes, lostWrites };
}

function select(usage: Usage, roots: Unit[], withViews: boolean): Set<Unit> {
  const kept = new Set<Unit>();
  const keep = (units: Unit[]): void => {
    const added = [...usage.reach(units, withViews)].filter((unit) => !kept.has(unit));
    for (const unit of added) kept.add(unit);
    const variables = usage.usesIn(added).map(({ variable }) => variable);
    if (variables.length) keep(variables);
  };
  keep(roots);

  /** The variables that each piece of top-level code is kept for. */
  const reasons = usage.topLevel.map((unit) => {
    const units = usage.reach([unit], withViews);
    const describesPage = reachesAny(units, [ELEMENT]);
    const isVariable = unit instanceof as.Global;
    if (reachesAny(units, RENDERING) || (isVariable && describesPage)) return [];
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
