import type { Type } from "assemblyscript";

/** A type as its author would write it, without the files that its classes are in. */
export function shortName(type: Type): string {
  return type.toString().replace(/[^\s<>(),|]*\//g, "");
}
