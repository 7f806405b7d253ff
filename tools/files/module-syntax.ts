// Reads the TypeScript and JavaScript that a server runs.
import { parseSync } from "rolldown/utils";
import { BuildError } from "./build-error.js";
import { formatExcerpt } from "./excerpt.js";
import { nearest } from "./nearest.js";

export type ParsedModule = ReturnType<typeof parseSync>;

export interface ExportedName {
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

/** The one of `known` that `name` differs from only in its letter case or by a slip of the finger. */
export function slipFor(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return undefined;
  const letters = (word: string): string => [...word.toLowerCase()].sort().join("");
  const meant = known.find((each) => letters(each) === letters(name));
  if (meant) return meant;
  // Short words such as "host" and "posts" are too often meant as they stand.
  const long = known.filter((each) => each.length > 5 && Math.abs(each.length - name.length) < 2);
  const near = nearest(name, long);
  return near?.[0].toLowerCase() === name[0].toLowerCase() && name !== `${near}s`
    ? near
    : undefined;
}
