import { brotliCompressSync, gzipSync } from "node:zlib";

export interface Sizes {
  raw: number;
  gzip: number;
  brotli: number;
}

export interface FileSizes extends Sizes {
  name: string;
}

const COLUMNS = ["raw", "gzip", "brotli"] as const;

/** Whether a built file is wasm or script, which is what sizes and budgets are about. */
export function isCode(name: string): boolean {
  return /\.(wasm|[cm]?js)$/.test(name);
}

export function measure(name: string, content: string | Uint8Array): FileSizes {
  return {
    name,
    raw: Buffer.byteLength(content),
    gzip: gzipSync(content, { level: 9 }).length,
    brotli: brotliCompressSync(content).length,
  };
}

export function totalSizes(files: Sizes[]): Sizes {
  const sum = (column: keyof Sizes): number => files.reduce((all, file) => all + file[column], 0);
  return { raw: sum("raw"), gzip: sum("gzip"), brotli: sum("brotli") };
}

/** A table with a row for each file, and their total. */
export function formatSizes(files: FileSizes[], hasTotal = true): string {
  const rows = !hasTotal ? files : [...files, { name: "total", ...totalSizes(files) }];
  const width = Math.max(...rows.map(({ name }) => name.length));
  const line = (name: string, cells: readonly string[]): string =>
    name.padEnd(width) + cells.map((cell) => cell.padStart(13)).join("");
  const bytes = (row: Sizes): string[] =>
    COLUMNS.map((column) => `${row[column].toLocaleString("en-US")} B`);
  return [line("", COLUMNS), ...rows.map((row) => line(row.name, bytes(row)))].join("\n");
}
