// Lets JavaScript call what the app's entry file exports. tools/compiler/app-exports.ts chooses the
// `lower…` and `lift…` function for each type.

import { wasm, type MoteExports, type Pointer } from "./instance.js";
import { readString } from "./memory.js";

/** The linker keeps these exports only in apps whose glue uses them. */
interface CallExports extends MoteExports {
  _allocate(size: number, classId: number): Pointer;
  _stackPointer: { value: Pointer };
}

type WasmValue = number | bigint;

/** Checks and converts an argument. `label` names it in the error. */
type Lower = (value: unknown, label: string) => WasmValue;

/** Class ids that are the same in every AssemblyScript module. */
export const ARRAY_BUFFER_ID = 1;
const STRING_ID = 2;

const POINTER_SIZE = 4;

/** Makes an object in the app's heap. The next allocation may collect it. */
export function allocate(size: number, classId: number): Pointer {
  return (wasm as CallExports)._allocate(size, classId) >>> 0;
}

/** Makes the JavaScript face of an exported function. */
export function wrapExport(
  name: string,
  parameters: [name: string, lower: Lower][],
  required: number,
  call: (values: WasmValue[], count: number) => unknown,
): (...args: unknown[]) => unknown {
  return (...args) => {
    const stack = (wasm as CallExports)._stackPointer;
    const top = stack.value;
    let count = parameters.length;
    while (count > required && args[count - 1] === undefined) count--;
    try {
      const values = parameters.map(([parameter, lower], index) => {
        if (index < count) return lower(args[index], `${name}(): ${parameter}`);
        // The function fills in its own default, but wasm still wants a value of the right kind.
        return lower === lowerBigInt ? 0n : 0;
      });
      return call(values, count);
    } finally {
      // Releases the arguments, and the frames that a trap leaves on the shadow stack.
      stack.value = top;
    }
  };
}

function check(value: unknown, type: string, label: string): void {
  const actual = value === null ? "null" : typeof value;
  if (actual !== type) throw new TypeError(`${label} must be a ${type}, not ${actual}`);
}

export function lowerNumber(value: unknown, label: string): number {
  check(value, "number", label);
  return value as number;
}

export function lowerBigInt(value: unknown, label: string): bigint {
  if (!Number.isSafeInteger(value)) check(value, "bigint", label);
  return BigInt(value as number | bigint);
}

export function lowerBool(value: unknown, label: string): number {
  check(value, "boolean", label);
  return Number(value);
}

export function lowerString(value: unknown, label: string): Pointer {
  check(value, "string", label);
  const text = value as string;
  const pointer = allocate(text.length * 2, STRING_ID);
  const { buffer } = wasm._memory;
  const units = new Uint16Array(buffer, pointer, text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  // On the shadow stack, the string survives the allocation of the arguments after it.
  new Uint32Array(buffer, ((wasm as CallExports)._stackPointer.value -= POINTER_SIZE))[0] = pointer;
  return pointer;
}

export function lowerNullableString(value: unknown, label: string): Pointer {
  return value === null ? 0 : lowerString(value, label);
}

export function liftUnsigned(value: number): number {
  return value >>> 0;
}

export function liftUnsignedBigInt(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

export function liftBool(value: number): boolean {
  return value !== 0;
}

export function liftString(pointer: Pointer): string | null {
  return pointer ? readString(pointer) : null;
}
