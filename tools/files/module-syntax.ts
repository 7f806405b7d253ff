// Reads the TypeScript and JavaScript that a server runs.
import { parseSync } from "rolldown/utils";
import { BuildError } from "./build-error.js";
import { formatExcerpt } from "./excerpt.js";

export type ParsedModule = ReturnType<typeof parseSync>;

interface ExportedName {
  name: string;
  start: number;
  end: number;
}

/** Throws at the first syntax error. `written` is the text that the excerpt is to show. */
export function parseModule(name: string, code: string, written = code): ParsedModule {
  const lang = /\.[jt]sx$/i.test(name) ? "tsx" : "ts";
  const parsed = parseSync(name, code, { lang, sourceType: "unambiguous" });
  const [error] = parsed.errors;
  if (!error) return parsed;
  const { start = 0, end = 0 } = error.labels[0] ?? {};
  const place = { name, text: written, start, end };
  throw new BuildError(formatExcerpt(place, `error: ${error.message}`));
}

/** The values that a module exports. An `export *` has the name "*". */
export function exportedNames({ module }: ParsedModule): ExportedName[] {
  return module.staticExports
    .flatMap(({ entries }) => entries)
    .filter(({ isType }) => !isType)
    .map(({ exportName: { kind, name, start, end }, ...entry }) => ({
      name: name ?? (kind === "Default" ? "default" : "*"),
      start: start ?? entry.start,
      end: end ?? entry.end,
    }));
}
