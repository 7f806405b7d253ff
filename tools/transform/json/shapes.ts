// Sorts types by how they are read and written.
import * as as from "assemblyscript";
import { shortName } from "../base/type-names.js";
import { itemTypeOf, lineageOf } from "../base/classes.js";
import { isMoteSource, isStandardLibrary } from "../base/origins.js";

/** `read<kind>` and `write<kind>` in assembly/json/ handle the type, given these type arguments. */
export interface Shape {
  kind: "Number" | "String" | "List" | "Map" | "Object";
  typeArguments: as.Type[] | null;
}

/** The shape of `type`, or null if it or its items have none. A class's fields are not looked at. */
export function shapeOf(type: as.Type): Shape | null {
  if (type.isIntegerValue || type.isFloatValue) return { kind: "Number", typeArguments: [type] };
  const instance = type.getClass();
  if (!instance) return null;
  const { program, prototype } = instance;
  if (instance === program.stringInstance) return { kind: "String", typeArguments: null };
  if (prototype === program.mapPrototype) {
    const [key, item] = instance.typeArguments!;
    const fits = key === program.stringInstance.type && shapeOf(item);
    return fits ? { kind: "Map", typeArguments: [item] } : null;
  }
  if (isBuiltIn(instance) && instance.isArrayLike) {
    const item = itemTypeOf(type)!;
    return shapeOf(item) && { kind: "List", typeArguments: [instance.type, item] };
  }
  return isPlain(instance) ? { kind: "Object", typeArguments: [instance.type] } : null;
}

function isBuiltIn(instance: as.Class): boolean {
  const { source } = instance.declaration.range;
  return isStandardLibrary(source) || isMoteSource(source);
}

/** Whether the class's fields are all that there is to it, and the app declared them all. */
function isPlain(instance: as.Class): boolean {
  if (instance.isInterface || instance.is(as.CommonFlags.Abstract)) return false;
  return !instance.type.isUnmanaged && !lineageOf(instance).some(isBuiltIn);
}

/** Says that `subject`, which is of a type with no shape, cannot be converted. */
export function explainUnsupported(subject: string, type: as.Type): string {
  const name = shortName(type);
  return (
    `${subject} is of type '${name}', which has no JSON form. Use numbers, bools, strings, ` +
    `arrays, maps with string keys, and classes of those that are not abstract.`
  );
}
