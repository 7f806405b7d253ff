/** One call of a function of assembly/functions.ts. */
export interface Case {
  title: string;
  name: string;
  argument: unknown;
}

const numbers = Array.from({ length: 100 }, (_, index) => index);
const bigints = numbers.map(BigInt);

const views = {
  Int8: Int8Array.from(numbers),
  Uint8: Uint8Array.from(numbers),
  Uint8Clamped: Uint8ClampedArray.from(numbers),
  Int16: Int16Array.from(numbers),
  Uint16: Uint16Array.from(numbers),
  Int32: Int32Array.from(numbers),
  Uint32: Uint32Array.from(numbers),
  Float32: Float32Array.from(numbers),
  Float64: Float64Array.from(numbers),
  Int64: BigInt64Array.from(bigints),
  Uint64: BigUint64Array.from(bigints),
};

const scalars = {
  ...{ i8: -100, u8: 200, i16: -30_000, u16: 60_000, i32: -(2 ** 31), u32: 2 ** 32 - 2 },
  ...{ i64: -(2n ** 60n), u64: 2n ** 60n, f32: 0.1, f64: 0.1 },
};

const row = (title: string, name: string, argument: unknown): Case => ({ title, name, argument });
const tenOf = <T>(item: T): T[] => Array<T>(10).fill(item);

/** Every type that as-bind converts. */
export const cases: Case[] = [
  ...Object.entries(scalars).map(([type, value]) => row(type, `half${type.toUpperCase()}`, value)),
  row("bool", "not", true),
  row("string of 10", "greet", "Zoë 😀 Ada"),
  row("string of 10,000", "greet", "Zoë 😀 Ada".repeat(1000)),
  row("ArrayBuffer of 100", "sliceBuffer", views.Uint8.buffer),
  ...Object.entries(views).map(([type, view]) =>
    row(`${type}Array of 100`, `reverse${type}`, view),
  ),
  row("i32[] of 100", "reverseIntegers", numbers),
  row("f64[] of 100", "reverseFloats", numbers.map(Math.sqrt)),
  row("string[] of 100", "reverseStrings", numbers.map(String)),
  row("i32[][] of 10 × 10", "reverseGrid", tenOf(numbers.slice(0, 10))),
  row("Uint8Array[] of 10 × 100", "reverseViews", tenOf(views.Uint8)),
  row("import, string of 10", "viaStringImport", "Zoë 😀 Ada"),
  row("import, Float64Array of 100", "viaArrayImport", views.Float64),
];
