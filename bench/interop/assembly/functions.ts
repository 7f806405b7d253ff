// Both compilers build this file, so it keeps to what AssemblyScript 0.19 knows.

/** @from ../host.ts */
declare function shout(text: string): string;
/** @from ../host.ts */
declare function total(values: Float64Array): f64;

export function viaStringImport(text: string): string {
  return shout(text);
}

export function viaArrayImport(values: Float64Array): f64 {
  return total(values);
}

export function not(flag: bool): bool {
  return !flag;
}

export function greet(name: string): string {
  return "Hello, " + name;
}

export function sliceBuffer(buffer: ArrayBuffer): ArrayBuffer {
  return buffer.slice(1);
}

export function halfI8(value: i8): i8 {
  return value / 2;
}

export function halfU8(value: u8): u8 {
  return value / 2;
}

export function halfI16(value: i16): i16 {
  return value / 2;
}

export function halfU16(value: u16): u16 {
  return value / 2;
}

export function halfI32(value: i32): i32 {
  return value / 2;
}

export function halfU32(value: u32): u32 {
  return value / 2;
}

export function halfI64(value: i64): i64 {
  return value / 2;
}

export function halfU64(value: u64): u64 {
  return value / 2;
}

export function halfF32(value: f32): f32 {
  return value / 2;
}

export function halfF64(value: f64): f64 {
  return value / 2;
}

export function reverseInt8(items: Int8Array): Int8Array {
  return items.reverse();
}

export function reverseUint8(items: Uint8Array): Uint8Array {
  return items.reverse();
}

export function reverseUint8Clamped(items: Uint8ClampedArray): Uint8ClampedArray {
  return items.reverse();
}

export function reverseInt16(items: Int16Array): Int16Array {
  return items.reverse();
}

export function reverseUint16(items: Uint16Array): Uint16Array {
  return items.reverse();
}

export function reverseInt32(items: Int32Array): Int32Array {
  return items.reverse();
}

export function reverseUint32(items: Uint32Array): Uint32Array {
  return items.reverse();
}

export function reverseFloat32(items: Float32Array): Float32Array {
  return items.reverse();
}

export function reverseFloat64(items: Float64Array): Float64Array {
  return items.reverse();
}

export function reverseInt64(items: Int64Array): Int64Array {
  return items.reverse();
}

export function reverseUint64(items: Uint64Array): Uint64Array {
  return items.reverse();
}

export function reverseIntegers(items: i32[]): i32[] {
  return items.reverse();
}

export function reverseFloats(items: f64[]): f64[] {
  return items.reverse();
}

export function reverseStrings(items: string[]): string[] {
  return items.reverse();
}

export function reverseGrid(items: i32[][]): i32[][] {
  return items.reverse();
}

export function reverseViews(items: Uint8Array[]): Uint8Array[] {
  return items.reverse();
}
