// A `Value` is a pointer to a string, to a buffer of 8 bytes (a number) or 1 byte (a bool), or to a
// `LiveValue`, which the host never sees. `readValue` in glue/shared/memory.ts is the other side.

/** Never instantiated: it only gives those four kinds of pointer one type. */
export class AnyValue {}

/** A string, a number, a bool, `null`, or a function that returns one of those. */
export type Value = AnyValue | null;
