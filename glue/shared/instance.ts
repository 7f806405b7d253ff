/** An address in the app's linear memory. 0 is `null`. */
export type Pointer = number;

/** What every Mote module exports. The linker gives these names the same short forms on both sides. */
export interface MoteExports {
  _memory: WebAssembly.Memory;
  /** Calls an AssemblyScript function value of type `(argument: Object) => void`. */
  _invoke(callback: Pointer, argument: Pointer): void;
  /** Runs the app's top-level statements. */
  _start(): void;
}

export let wasm: MoteExports;

/** Makes `exports` the instance that the glue talks to. */
export function attach(exports: MoteExports): void {
  wasm = exports;
}
