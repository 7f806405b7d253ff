// A property that `class Data` does not name is dropped in silence, so a misspelt one shows nothing.
import leven from "leven";
import type { DataShape, DataShapes } from "../../glue/server/site/manifest.js";
import { nearest, slipFor } from "../files/nearest.js";
import { roleOf } from "../files/site-files.js";
import type { SiteRoute } from "./scan.js";

/** Mote adds these itself, so they are no slip of the user. */
const GIVEN_TO_ERROR_PAGES = ["status", "message"];

/** `select *` brings many short names along, and "date" is no slip for "name". */
function fieldMeantBy(name: string, missing: string[]): string | undefined {
  const near = nearest(name, missing);
  const isClose = near && leven(name.toLowerCase(), near.toLowerCase()) <= near.length / 4;
  return isClose ? near : slipFor(name, missing);
}

/** Each stray property that is likely meant as a missing field, with the way to its object. */
function findSlips(data: unknown, shapes: DataShapes): [path: string[], string, string][] {
  const slips: [string[], string, string][] = [];
  const seen = new Set<object>();
  const pending: [unknown, DataShape, string[]][] = [[data, 0, []]];
  for (const [value, given, path] of pending) {
    let shape = given;
    while (typeof shape === "number") shape = shapes[shape];
    if (typeof shape !== "object" || typeof value !== "object" || !value) continue;
    if (seen.has(value) || "toJSON" in value) continue;
    seen.add(value);
    const own = value as Record<string, unknown>;
    if ("each" in shape) {
      // The rows of a list are alike, and there may be very many.
      pending.push([Object.values(own)[0], shape.each, [...path, "[]"]]);
      continue;
    }
    const missing = Object.keys(shape.fields).filter((field) => !Object.hasOwn(own, field));
    for (const name of Object.keys(own)) {
      const isField = Object.hasOwn(shape.fields, name);
      if (isField) pending.push([own[name], shape.fields[name], [...path, name]]);
      const meant = !isField && fieldMeantBy(name, missing);
      if (meant) slips.push([path, name, meant]);
    }
  }
  return slips;
}

/** Gives a view's `inspect`. `said` holds the warnings so far, as each is given only once. */
export function warnOfDataSlips(
  route: SiteRoute,
  shapes: DataShapes,
  said = new Set<string>(),
): (data: unknown) => void {
  return (data) => {
    for (const [path, name, meant] of findSlips(data, shapes)) {
      const isErrorPage = roleOf(route.file) !== "page";
      if (isErrorPage && !path.length && GIVEN_TO_ERROR_PAGES.includes(name)) continue;
      const layout = route.layouts.find(({ dataKey }) => dataKey === path[0]);
      const written = [...path.slice(layout ? 1 : 0), name].join(".").replaceAll(".[]", "[]");
      const warning =
        `warning: The data of ${(layout ?? route).file} has ${written}, which its class lacks, ` +
        `so it is dropped. Did you mean ${meant}?`;
      if (!said.has(warning)) console.warn(warning);
      said.add(warning);
    }
  };
}
