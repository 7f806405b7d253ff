// What the typed reader and writer share: how deep they go, and how they name a place.

/** Both recurse in wasm, whose stack must hold this many arrays and objects with room to spare. */
export const MAX_NESTING = 256;

/** An array's index, or an object's property. */
export type PathKey = number | string;

/** An error such as "[2].title: expected a string, found 7". */
export function errorAtPath(keys: PathKey[], problem: string): TypeError {
  const path = keys.map((key) => (typeof key == "number" ? `[${key}]` : "." + key)).join("");
  return new TypeError(path ? `${path}: ${problem}` : problem);
}
