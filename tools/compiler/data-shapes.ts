// Finds which parts of the page data an app reads, so that a server can leave out the rest.
import * as as from "assemblyscript";
import type { DataShape, DataShapes } from "../../glue/server/site/manifest.js";
import { shapeOf } from "../transform/json/shapes.js";
import { moteName } from "../transform/base/lookup.js";
import { fieldsOf } from "../transform/base/classes.js";

/** The shapes of each type that a compiled program has given to `pageData`. */
export function pageDataShapes(program: as.Program): DataShapes[] {
  const reader = program.elementsByName.get(moteName("json/page-data/pageData"));
  const instances = (reader as as.FunctionPrototype | undefined)?.instances?.values() ?? [];
  return [...instances].map(({ typeArguments }) => shapesOf(typeArguments![0]));
}

function shapesOf(whole: as.Type): DataShapes {
  const shapes: DataShapes = [true];
  const places = new Map<as.Class, number>();
  function describe(type: as.Type): DataShape {
    const shape = shapeOf(type);
    if (shape?.kind === "List" || shape?.kind === "Map") {
      return { each: describe(shape.typeArguments!.at(-1)!) };
    }
    if (shape?.kind !== "Object") return true;
    const instance = type.getClass()!;
    if (!places.has(instance)) {
      const place = shapes.push(true) - 1;
      places.set(instance, place);
      const fields = fieldsOf(instance).map((field) => [field.name, describe(field.type)]);
      shapes[place] = { fields: Object.fromEntries(fields) };
    }
    return places.get(instance)!;
  }
  shapes[0] = describe(whole);
  return shapes;
}

type Part = [shape: Exclude<DataShape, number>, among: DataShapes];

/** The shapes that keep all that any one of `readers` reads. */
export function mergeShapes(readers: DataShapes[]): DataShapes {
  const merged: DataShapes = [];
  const places = new Map<string, number>();
  const ids = new Map<DataShape, number>();
  const idOf = ([shape]: Part): number => ids.get(shape) ?? ids.set(shape, ids.size).size - 1;
  const partOf = (shape: DataShape, among: DataShapes): Part =>
    typeof shape === "number" ? partOf(among[shape], among) : [shape, among];

  function merge(parts: Part[]): number {
    const key = [...new Set(parts.map(idOf))].sort().join();
    if (places.has(key)) return places.get(key)!;
    const place = merged.push(true) - 1;
    places.set(key, place);
    const items: Part[] = [];
    const fields = new Map<string, Part[]>();
    for (const [shape, among] of parts) {
      if (shape === true) return place;
      if ("each" in shape) items.push(partOf(shape.each, among));
      for (const [name, field] of Object.entries("fields" in shape ? shape.fields : {})) {
        fields.set(name, [...(fields.get(name) ?? []), partOf(field, among)]);
      }
    }
    const inner = (of: Part[]): DataShape => of.every(([shape]) => shape === true) || merge(of);
    merged[place] = items.length
      ? { each: inner([...items, ...[...fields.values()].flat()]) }
      : { fields: Object.fromEntries([...fields].map(([name, of]) => [name, inner(of)])) };
    return place;
  }
  merge(readers.map((shapes) => partOf(0, shapes)));
  return merged;
}
