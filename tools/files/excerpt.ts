/** A stretch of a source file. */
export interface Place {
  /** The file, as a message names it. */
  name: string;
  text: string;
  start: number;
  end: number;
}

/** A longer line, such as minified markup, is shown only around the place. */
const WIDEST_EXCERPT = 160;

/** Both count from 1. */
function positionAt(text: string, offset: number): { line: number; column: number } {
  const before = text.slice(0, offset).split("\n");
  return { line: before.length, column: before[before.length - 1].length + 1 };
}

/** `file:line:column`. */
export function formatLocation({ name, text, start }: Place): string {
  const { line, column } = positionAt(text, start);
  return `${name}:${line}:${column}`;
}

/** `file:line:column: message`, then the line with the place underlined. */
export function formatExcerpt(place: Place, message: string): string {
  const { line, column } = positionAt(place.text, place.start);
  const whole = place.text.split("\n")[line - 1];
  const skipped = column > WIDEST_EXCERPT ? column - WIDEST_EXCERPT / 2 : 0;
  const code = whole.slice(skipped, skipped + WIDEST_EXCERPT);
  const before = code.slice(0, column - 1 - skipped);
  const gutter = String(line).length + 2;
  const width = Math.max(1, Math.min(place.end - place.start, code.length - before.length));
  return [
    `${formatLocation(place)}: ${message}`,
    `${String(line).padStart(gutter)} | ${code}`,
    `${" ".repeat(gutter)} | ${before.replace(/[^\t]/g, " ")}${"~".repeat(width)}`,
  ].join("\n");
}
