// Only debug builds link this.

const WASM_FRAME = /wasm-function\[\d+\]:(0x[\da-f]+)/g;

/** The lines of the app's own source in an error's stack, innermost first, as text to append. */
export function trapPlaces(error: unknown): string {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const lines = SOURCE_LINES;
  const places = [...stack.matchAll(WASM_FRAME)].map(
    ([, offset]) => lines.findLast(([start]) => start <= Number(offset))?.[1],
  );
  return [...new Set(places)].map((place) => (place ? `\n    at ${place}` : "")).join("");
}
