import type { DataShape, DataShapes } from "./manifest.js";

/** Past this, the value has a cycle. Writing it as JSON then says so. */
const MAX_DEPTH = 1000;

/**
 * Leaves out what the page's classes do not name. A live page carries its data to the browser, and
 * `select *` may have brought a password's hash along.
 */
export function prune(data: unknown, shapes: DataShapes): unknown {
  function cut(given: unknown, wanted: DataShape, depth: number): unknown {
    if (wanted === true || typeof given !== "object" || !given || depth > MAX_DEPTH) return given;
    if (typeof wanted === "number") return cut(given, shapes[wanted], depth);
    const value = given as Record<string, unknown>;
    if (typeof value.toJSON === "function") return cut(value.toJSON(), wanted, depth + 1);
    // These are errors, which the page's own reader names.
    if (value instanceof Map || value instanceof Set || value instanceof Promise) return value;
    if ("each" in wanted) {
      if (Array.isArray(value)) return value.map((item) => cut(item, wanted.each, depth + 1));
      const entries = Object.entries(value);
      return Object.fromEntries(entries.map(([k, item]) => [k, cut(item, wanted.each, depth + 1)]));
    }
    if (Array.isArray(value)) return value;
    const kept: Record<string, unknown> = {};
    for (const name in wanted.fields) {
      if (Object.hasOwn(value, name)) kept[name] = cut(value[name], wanted.fields[name], depth + 1);
    }
    return kept;
  }
  return cut(data, shapes[0], 0);
}
