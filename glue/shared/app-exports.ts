// Lets the glue make objects in the app's heap. The converters in interop/ build on this.

import { wasm, type MoteExports, type Pointer } from "./instance.js";

/** The linker keeps this export only in apps whose glue uses it. */
interface AllocatingExports extends MoteExports {
  _allocate(size: number, classId: number): Pointer;
}

/** Class ids that are the same in every AssemblyScript module. */
export const ARRAY_BUFFER_ID = 1;
export const STRING_ID = 2;

/** Makes an object in the app's heap. The next allocation may collect it. */
export function allocate(size: number, classId: number): Pointer {
  return (wasm as AllocatingExports)._allocate(size, classId);
}
