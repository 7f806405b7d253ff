import {
  Reader,
  SECTION,
  editSections,
  encodeList,
  encodeNumber,
  sections,
} from "./wasm-sections.js";

const ACTIVE_SEGMENT = 0;
const I32_CONST = 0x41;
const END = 0x0b;

/** Longer runs of zeros stay out of the file, which is also measured uncompressed. */
const MAX_GAP = 64;

interface Segment {
  address: number;
  bytes: number[];
}

/**
 * Binaryen cuts static data at each run of zeros, which makes two segments of every string. The
 * zeros compress far better than the segments' addresses do, so this puts them back.
 */
export function joinDataSegments(wasm: Uint8Array): Uint8Array {
  const data = [...sections(wasm)].find(({ id }) => id === SECTION.data);
  const segments = data && readJoined(data.body);
  if (!segments) return wasm;
  return editSections(wasm, ({ id, body }) => {
    if (id === SECTION.data) return encodeList(segments.map(encodeSegment));
    // Only passive segments need the count, and there are none.
    return id === SECTION.dataCount ? null : body;
  });
}

/** Gives undefined unless the segments lie at fixed, rising addresses, as asc writes them. */
function readJoined(body: Uint8Array): Segment[] | undefined {
  const reader = new Reader(body);
  const segments: Segment[] = [];
  for (let count = reader.number(); count > 0; count--) {
    if (reader.number() !== ACTIVE_SEGMENT || reader.number() !== I32_CONST) return undefined;
    const address = reader.number();
    if (reader.number() !== END) return undefined;

    let last = segments.at(-1);
    const gap = last ? address - last.address - last.bytes.length : Infinity;
    if (gap < 0) return undefined;
    if (!last || gap > MAX_GAP) segments.push((last = { address, bytes: [] }));
    else last.bytes.push(...new Uint8Array(gap));
    for (const byte of reader.take(reader.number())) last.bytes.push(byte);
  }
  return segments;
}

function encodeSegment({ address, bytes }: Segment): number[] {
  const offset = [I32_CONST, ...encodeAddress(address), END];
  return [ACTIVE_SEGMENT, ...offset, ...encodeNumber(bytes.length), ...bytes];
}

/** `i32.const` is signed, so the last byte has to leave its top bit of seven clear. */
function encodeAddress(value: number): number[] {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...encodeAddress(value >>> 7)];
}
