// Makes each place in the code of a `.mote` file name the place in that file that it came from.
import { Range, Source, type Program } from "assemblyscript";
import type { CompiledMarkup } from "../../markup/index.js";
import { onParsed, override } from "../../transform/base/hooks.js";
import { markupPathOf } from "./markup-files.js";

const origins = new WeakMap<Source, { markup: CompiledMarkup; written: Source }>();

/** `markupAt` gives what a source was compiled from, by the compiler's name for it. */
export function mapMarkupPlaces(
  program: Program,
  markupAt: (path: string) => CompiledMarkup | undefined,
): void {
  onParsed(program.parser, (source) => {
    const markup = markupAt(source.normalizedPath);
    if (markup) redirect(source, markup);
  });
  // This is what asc puts in a source map.
  override(program, "getSource", (original, path) => {
    return markupAt(`${path}.ts`)?.text ?? original(path);
  });
}

/** Aborts and source maps take their places from these three members. */
function redirect(source: Source, markup: CompiledMarkup): void {
  source.normalizedPath = markupPathOf(source.normalizedPath)!;
  const written = new Source(source.sourceKind, source.normalizedPath, markup.text);
  source.lineAt = (offset) => written.lineAt(markup.originOf(offset));
  source.columnAt = () => written.columnAt();
  origins.set(source, { markup, written });
}

/** `range` in the text that the author wrote. */
export function writtenRange(range: Range): Range {
  const origin = origins.get(range.source);
  if (!origin) return range;
  const start = origin.markup.originOf(range.start);
  const last = origin.markup.originOf(Math.max(range.start, range.end - 1));
  return Object.assign(new Range(start, Math.max(start, last) + 1), { source: origin.written });
}

/** Words a message of the compiler without the names that only it uses. */
export function writtenMessage(message: string): string {
  return message
    .replace(/^(File '.*\.mote)\.ts(' not found)/i, "$1$2")
    .replace(/(?<=\.mote\/)WatchedProps_*/gi, "Props");
}
