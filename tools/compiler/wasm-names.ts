// Binaryen's own name minifier picks the names itself and prints them to stdout. The glue's
// minifier has to pick them, so the import and export sections are rewritten here.

const HEADER_SIZE = 8;
const CUSTOM_SECTION = 0;
const IMPORT_SECTION = 2;
const EXPORT_SECTION = 7;
const FUNCTION_IMPORT = 0;
const GLOBAL_IMPORT = 3;

export interface WasmImport {
  module: string;
  name: string;
}

class Reader {
  private offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.offset >= this.bytes.length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  /** Reads an unsigned LEB128 number. */
  number(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.offset++];
      value += (byte & 0x7f) * 2 ** shift;
      if (!(byte & 0x80)) return value;
    }
  }

  name(): string {
    return new TextDecoder().decode(this.take(this.number()));
  }
}

function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

function encodeName(name: string): number[] {
  const bytes = new TextEncoder().encode(name);
  return [...encodeNumber(bytes.length), ...bytes];
}

function* sections(wasm: Uint8Array): Generator<{ id: number; body: Uint8Array }> {
  const reader = new Reader(wasm.subarray(HEADER_SIZE));
  while (!reader.done) yield { id: reader.number(), body: reader.take(reader.number()) };
}

function readImports(body: Uint8Array): (WasmImport & { type: number[] })[] {
  const reader = new Reader(body);
  return Array.from({ length: reader.number() }, () => {
    const [module, name, kind] = [reader.name(), reader.name(), reader.number()];
    if (kind !== FUNCTION_IMPORT && kind !== GLOBAL_IMPORT) {
      throw new Error(`The import ${module}.${name} is neither a function nor a global.`);
    }
    const type = kind === FUNCTION_IMPORT ? encodeNumber(reader.number()) : reader.take(2);
    return { module, name, type: [kind, ...type] };
  });
}

/** The module's imports, in order. */
export function listImports(wasm: Uint8Array): WasmImport[] {
  const section = [...sections(wasm)].find(({ id }) => id === IMPORT_SECTION);
  return section ? readImports(section.body).map(({ module, name }) => ({ module, name })) : [];
}

/**
 * Names import `n` "0"."n", so that the import object can be an array in an array. Renames the
 * exports by `exportNames`, and drops custom sections.
 */
export function shortenNames(
  wasm: Uint8Array,
  exportNames: ReadonlyMap<string, string>,
): Uint8Array {
  const parts: Uint8Array[] = [wasm.subarray(0, HEADER_SIZE)];
  for (const { id, body } of sections(wasm)) {
    if (id === CUSTOM_SECTION) continue;
    let content = body;
    if (id === IMPORT_SECTION) content = numberImports(body);
    if (id === EXPORT_SECTION) content = renameExports(body, exportNames);
    parts.push(Uint8Array.of(id, ...encodeNumber(content.length)), content);
  }
  return Buffer.concat(parts);
}

function encodeList(entries: number[][]): Uint8Array {
  return Uint8Array.from([...encodeNumber(entries.length), ...entries.flat()]);
}

function numberImports(body: Uint8Array): Uint8Array {
  return encodeList(
    readImports(body).map(({ type }, index) => [
      ...encodeName("0"),
      ...encodeName(String(index)),
      ...type,
    ]),
  );
}

function renameExports(body: Uint8Array, names: ReadonlyMap<string, string>): Uint8Array {
  const reader = new Reader(body);
  return encodeList(
    Array.from({ length: reader.number() }, () => {
      const [name, kind, index] = [reader.name(), reader.number(), reader.number()];
      return [...encodeName(names.get(name) ?? name), kind, ...encodeNumber(index)];
    }),
  );
}
