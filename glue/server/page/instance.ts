// One instance of the app, which is put back as it was after each render. That is several times
// faster than making another.
import { escapeHTML } from "../../shared/escape.js";
import type { MoteExports, Pointer } from "../../shared/instance.js";
import { listUnusualTags } from "./tags.js";

export interface PageExports extends MoteExports {
  /** Gives every global its first value. tools/compiler/interop/module-exports.ts writes it. */
  _resetGlobals(): void;
  _heapStart(): Pointer;
  _heapEnd(): Pointer;
  _deferCollections(bytes: number): void;
  _unusualTags(): Pointer;
  _escapeTable(): Pointer;
  _writeExported(node: Pointer): void;
  _endPage(): void;
}

export interface Program {
  _base64: string;
  /** The size that the memory must start with. */
  _pages: number;
  _imports: WebAssembly.Imports;
}

const PAGE_SIZE = 65536;
const MAX_PAGES = 65536;

/** Memory cannot shrink, so an instance that has grown beyond this is dropped. */
const MAX_KEPT_SIZE = 32 * 2 ** 20;

/** Garbage that a render may leave before its first collection. */
const MAX_CREDIT = 2 ** 21;

/** assembly/server/output.ts reads this. */
function fillEscapeTable(table: Uint8Array): void {
  for (let unit = 0; unit < 128; unit++) {
    const html = escapeHTML(String.fromCharCode(unit));
    for (let at = 0; at < html.length; at++) table[unit * 8 + at] = html.charCodeAt(at);
    table[unit * 8 + 7] = html.length;
  }
}

export class AppInstance {
  readonly _exports: PageExports;
  private readonly _staticData: Uint8Array;
  private readonly _credit: number;
  private _bytes: Uint8Array;

  constructor(module: WebAssembly.Module, program: Program, memoryLimit: number) {
    const maximum = Math.min(Math.floor(memoryLimit / PAGE_SIZE), MAX_PAGES);
    const initial = program._pages;
    if (maximum <= initial) {
      const least = (initial + 1) * PAGE_SIZE;
      throw new RangeError(`memoryLimit is ${memoryLimit} bytes, but this app needs ${least}.`);
    }
    const memory = new WebAssembly.Memory({ initial, maximum });
    const imports = { ...program._imports, env: { ...program._imports.env, memory } };
    this._exports = new WebAssembly.Instance(module, imports).exports as unknown as PageExports;
    this._bytes = new Uint8Array(memory.buffer);
    fillEscapeTable(this._bytes.subarray(this._exports._escapeTable()));
    listUnusualTags(this._bytes.subarray(this._exports._unusualTags()));
    this._staticData = this._bytes.slice(0, STATIC_DATA_END);
    this._credit = Math.min(MAX_CREDIT, ((maximum - initial) * PAGE_SIZE) / 8);
    this._exports._deferCollections(this._credit);
  }

  /** Leaves no data of the last render. Returns false if the instance must not be used again. */
  _restore(): boolean {
    const end = this._exports._heapEnd();
    if (!this._bytes.length) {
      this._bytes = new Uint8Array(this._exports._memory.buffer);
      // If the heap did not need this much, the app has taken memory for itself.
      const size = this._bytes.length;
      if (size > MAX_KEPT_SIZE || size - end > PAGE_SIZE) return false;
    }
    this._bytes.set(this._staticData);
    // The stack between the two holds only addresses, and each frame is zeroed as it opens.
    this._bytes.fill(0, this._exports._heapStart(), end);
    this._exports._resetGlobals();
    this._exports._deferCollections(this._credit);
    return true;
  }
}
