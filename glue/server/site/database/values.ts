import type { BoundValue } from "./engine.js";

/** Both drivers would cut or change such a text without a word. */
export function faultInText(text: string): string | undefined {
  if (text.includes("\0")) return "holds a NUL character, which SQL text cannot";
  return /\p{Surrogate}/u.test(text) ? "holds half of a surrogate pair" : undefined;
}

/** The error names the parameter, and never shows its value. */
export function boundValue(value: unknown, position: number, sql: string): BoundValue {
  const refuse = (fault: string): never => {
    throw new TypeError(`Parameter ${position} ${fault}. The SQL is: ${sql}`);
  };
  switch (typeof value) {
    case "boolean":
      return value;
    case "string": {
      const fault = faultInText(value);
      return fault ? refuse(fault) : value;
    }
    case "number":
      return Number.isNaN(value) ? refuse("is NaN") : value;
    case "bigint":
      return BigInt.asIntN(64, value) === value ? value : refuse("does not fit in 64 bits");
    case "undefined":
      return refuse("is undefined. Pass null for NULL");
    case "object":
      if (value === null) return value;
      // A copy, since the statement may have to wait for its turn.
      if (value instanceof Uint8Array) return Buffer.from(value);
      if (value instanceof Date) {
        return Number.isNaN(+value) ? refuse("is an invalid Date") : value.toISOString();
      }
      if (value instanceof Promise) return refuse("is a promise. Await it first");
      if (Array.isArray(value)) return refuse("is an array. Give each item a ? of its own");
      return refuse("is an object. Pass one of its fields, or use JSON.stringify");
    default:
      return refuse(`is a ${typeof value}`);
  }
}

/** A number where that is exact. */
export function exactInteger(digits: string): number | bigint {
  return Number.isSafeInteger(+digits) ? +digits : BigInt(digits);
}
