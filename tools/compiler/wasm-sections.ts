// Reads and writes the sections of a wasm binary, for the edits that Binaryen does not offer.

const HEADER_SIZE = 8;

/** The ids of the sections that are read or edited. */
export const SECTION = { custom: 0, import: 2, export: 7, data: 11, dataCount: 12 };

export interface Section {
  id: number;
  body: Uint8Array;
}

export class Reader {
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

export function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

export function encodeName(name: string): number[] {
  const bytes = new TextEncoder().encode(name);
  return [...encodeNumber(bytes.length), ...bytes];
}

export function* sections(wasm: Uint8Array): Generator<Section> {
  const reader = new Reader(wasm.subarray(HEADER_SIZE));
  while (!reader.done) yield { id: reader.number(), body: reader.take(reader.number()) };
}

export function encodeList(entries: number[][]): Uint8Array {
  return Uint8Array.from([...encodeNumber(entries.length), ...entries.flat()]);
}

/** Gives `wasm` with each section's body replaced by what `edit` returns, or dropped for null. */
export function editSections(
  wasm: Uint8Array,
  edit: (section: Section) => Uint8Array | null,
): Uint8Array {
  const parts = [wasm.subarray(0, HEADER_SIZE)];
  for (const section of sections(wasm)) {
    const body = edit(section);
    if (body) parts.push(Uint8Array.of(section.id, ...encodeNumber(body.length)), body);
  }
  return Buffer.concat(parts);
}
