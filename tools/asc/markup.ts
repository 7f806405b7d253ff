// asc knows nothing of `.mote` files, so they are read here when it parses what it found for one.
import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { DiagnosticMessage, Program } from "assemblyscript";
import { markupPathOf } from "../compiler/base/markup-files.js";
import { mapMarkupPlaces, writtenMessage, writtenRange } from "../compiler/base/markup-places.js";
import { SourceReader } from "../compiler/base/sources.js";
import { override } from "../transform/base/hooks.js";

const PACKAGES = "~lib/";

export function readMarkupFiles(program: Program, root: string): void {
  const reader = new SourceReader();
  mapMarkupPlaces(program, (path) => reader.markup.get(path));
  override(program.parser, "parseFile", (original, text, path, isEntry) => {
    original(markupPathOf(path) ? reader.read(nameOf(path, root), root) : text, path, isEntry);
  });

  const queue = program.diagnostics;
  queue.push = (...messages: DiagnosticMessage[]): number => {
    for (const message of messages) {
      message.message = writtenMessage(message.message);
      message.range &&= writtenRange(message.range);
      message.relatedRange &&= writtenRange(message.relatedRange);
    }
    return Array.prototype.push.apply(queue, messages);
  };
}

/** The path from `root` of a file that may be in a package. */
function nameOf(path: string, root: string): string {
  if (!path.startsWith(PACKAGES)) return path;
  for (let folder = root; ; folder = dirname(folder)) {
    const file = join(folder, "node_modules", path.slice(PACKAGES.length));
    if (existsSync(markupPathOf(file)!) || folder === dirname(folder)) return relative(root, file);
  }
}
