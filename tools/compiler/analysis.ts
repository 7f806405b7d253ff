// Says where the bytes of a release go. They are bytes before compression, since a compressed byte
// belongs to no one place.
import { decode } from "@jridgewell/sourcemap-codec";
import { parseSync } from "rolldown/utils";
import { SECTION, sections } from "./wasm-sections.js";

/** Bytes by name. The shares of one file add up to its size. */
export type Shares = Map<string, number>;

export interface Analysis {
  wasm: Shares;
  glue: Shares;
}

const MAX_ROWS = 30;

function add(shares: Shares, name: string, bytes: number): void {
  shares.set(name, (shares.get(name) ?? 0) + bytes);
}

function sumOf(rows: [string, number][]): number {
  return rows.reduce((sum, [, bytes]) => sum + bytes, 0);
}

function withRest(shares: Shares, name: string, size: number): Shares {
  add(shares, name, size - sumOf([...shares]));
  return shares;
}

/** Code counts for the file that it was written in, wherever it was inlined. */
export function wasmShares(wasm: Uint8Array, sourceMap: string): Shares {
  const { sources, mappings } = JSON.parse(sourceMap) as { sources: string[]; mappings: string };
  const shares: Shares = new Map();
  const segments = decode(mappings)[0] ?? [];
  segments.forEach(([offset, source], index) => {
    if (source === undefined || index + 1 === segments.length) return;
    const file = sources[source].replace(/^~lib\/(mote-dom\/)?/, (_all, mote) => mote ?? "std/");
    add(shares, file, segments[index + 1][0] - offset);
  });
  for (const { id, body } of sections(wasm)) {
    if (id === SECTION.data) add(shares, "(strings and other data)", body.length);
  }
  return withRest(shares, "(generated code, tables and headers)", wasm.length);
}

/** `mappings` leads from `minified`, which is one line, to `bundle`. */
export function glueShares(bundle: string, minified: string, mappings: string): Shares {
  const lineStarts = [0, ...[...bundle.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const statements = parseSync("glue.js", bundle).program.body;
  const nameAt = (position: number): string | undefined => {
    const statement = statements.find(({ start, end }) => start <= position && position < end);
    const text = statement ? bundle.slice(statement.start, statement.end) : "";
    return /^(?:function|class|var|let|const) (\w+)/.exec(text)?.[1];
  };
  const shares: Shares = new Map();
  const segments = decode(mappings)[0] ?? [];
  segments.forEach(([column, , line, originalColumn], index) => {
    const name = line === undefined ? undefined : nameAt(lineStarts[line] + originalColumn!);
    if (name) add(shares, name, (segments[index + 1]?.[0] ?? minified.length) - column);
  });
  return withRest(shares, "(imports and exports)", minified.length);
}

export function formatAnalysis({ wasm, glue }: Analysis): string {
  const table = (title: string, shares: Shares): string => {
    const sorted = [...shares].sort((a, b) => b[1] - a[1]);
    const rest = sorted.slice(MAX_ROWS);
    const rows = sorted.slice(0, MAX_ROWS);
    if (rest.length) rows.push([`(${rest.length} smaller ones)`, sumOf(rest)]);
    const total = sumOf(rows);
    const lines = rows.map(([name, bytes]) => {
      const percent = `${((100 * bytes) / total).toFixed(1)}%`;
      return `${String(bytes).padStart(8)} ${percent.padStart(6)}  ${name}`;
    });
    return [`${title}: ${total} bytes before compression`, ...lines].join("\n");
  };
  return `${table("wasm, by source file", wasm)}\n\n${table("glue, by function", glue)}\n`;
}
