// Text, bytes and lists of pairs on their way to and from a service. None of this needs a browser.
import { type Pointer, wasm } from "./instance.js";
import { readString, readValue } from "./memory.js";
import { result, setResult } from "./objects.js";

/** The values that wasm has yet to take, last first. */
let offered: unknown[] = [];

export function offerValues(values: unknown[]): void {
  offered = values.reverse();
}

export function nextOffered(): void {
  setResult(offered.pop());
}

export function valueToResult(value: Pointer): void {
  setResult(readValue(value));
}

export function bytesToResult(start: Pointer, length: number): void {
  setResult(wasm._memory.buffer.slice(start, start + length));
}

export function resultByteLength(): number {
  return (result as ArrayBuffer).byteLength;
}

export function copyResultBytes(destination: Pointer): void {
  new Uint8Array(wasm._memory.buffer).set(new Uint8Array(result as ArrayBuffer), destination);
  setResult(null);
}

/** The encoding that a byte order mark names, if there is one. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first == 0xff && second == 0xfe) return "utf-16le";
  if (first == 0xfe && second == 0xff) return "utf-16be";
  if (first == 0xef && second == 0xbb && third == 0xbf) return "utf-8";
}

/** A byte order mark outranks a charset, as it does for a page. The decoder drops the mark. */
export function decodeResult(type: Pointer): void {
  const bytes = new Uint8Array(result as ArrayBuffer);
  const charset = /;\s*charset="?([^\s";]+)/i.exec(readString(type))?.[1];
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(markedEncoding(bytes) ?? charset);
  } catch {
    decoder = new TextDecoder();
  }
  setResult(decoder.decode(bytes));
}

export function parseResult(): void {
  setResult(JSON.parse(result as string));
}

export const pushedPairs: [name: string, value: string | File][] = [];

export function pushPair(name: Pointer, value: Pointer): void {
  pushedPairs.push([readString(name), readString(value)]);
}

/** Empties the list, which must hold no file. */
export function takeTextPairs(): [string, string][] {
  return pushedPairs.splice(0) as [string, string][];
}

export function pairsToForm(): void {
  const form = new FormData();
  for (const [name, value] of pushedPairs.splice(0)) form.append(name, value);
  setResult(form);
}

export function pairsToQuery(): void {
  setResult(`${new URLSearchParams(takeTextPairs())}`);
}
