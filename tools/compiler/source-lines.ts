import { decode } from "@jridgewell/sourcemap-codec";

/** From each code offset up to the next: the place in the app's source, or "" in a library. */
type SourceLines = [offset: number, place: string][];

/** Boils a wasm source map down to what a debug build needs to say where a trap happened. */
export function sourceLines(sourceMap: string): SourceLines {
  const { sources, mappings } = JSON.parse(sourceMap) as { sources: string[]; mappings: string };
  const lines: SourceLines = [];
  // A wasm module counts as one line, whose columns are byte offsets.
  for (const [offset, source, line] of decode(mappings)[0] ?? []) {
    const file = source === undefined ? "~" : sources[source];
    const place = file.startsWith("~") ? "" : `${file}:${line! + 1}`;
    if (place !== lines.at(-1)?.[1]) lines.push([offset, place]);
  }
  return lines;
}
