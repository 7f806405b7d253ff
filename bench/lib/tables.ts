import { interquartileRange, median } from "./statistics.js";

/** A Markdown table, padded so that it reads in a terminal too. The first row is the heading. */
export function formatTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join(" | ")} |`;
  const rule = widths.map((width, i) => "-".repeat(width - 1) + (i ? ":" : "-"));
  return [rows[0], rule, ...rows.slice(1)].map(line).join("\n");
}

/** The median, with the interquartile range in brackets. */
export function formatSpread(samples: number[], digits = 1): string {
  return `${median(samples).toFixed(digits)} (${interquartileRange(samples).toFixed(digits)})`;
}

export function formatKilobytes(bytes: number): string {
  return (bytes / 1024).toFixed(2);
}
