// Character references in code. Editors and formatters of HTML write `&lt;` and `&amp;&amp;` there.
import type { Snippet } from "./source.js";

/** HTML would also decode `&&copy` and `&&not`, which in code are no references. */
const REFERENCE = /&(amp|lt|gt|quot|apos|#39|#34);/g;
const REFERENCES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  "#34": '"',
  "#39": "'",
};

/** The code of a directive. `start` is its offset in the file. */
export function decodeValue(written: string, start: number): Snippet {
  return decode(written, start, () => true);
}

/** The code in `{{ }}`, whose strings need no escapes and so mean what they say. */
export function decodeOutsideStrings(
  written: string,
  start: number,
  ampersands: Set<number>,
): Snippet {
  return decode(written, start, (at) => ampersands.has(start + at));
}

function decode(written: string, start: number, counts: (at: number) => boolean): Snippet {
  /** For each character up to the last reference, how much longer the written text is before it. */
  const shifts: number[] = [];
  let removed = 0;
  const text = written.replace(REFERENCE, (whole, name: string, at: number) => {
    if (!counts(at)) return whole;
    while (shifts.length <= at - removed) shifts.push(removed);
    removed += whole.length - 1;
    return REFERENCES[name];
  });
  return { text, originOf: (index) => start + index + (shifts[index] ?? removed) };
}
