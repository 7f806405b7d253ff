import { drawChart, type Panel } from "../lib/chart.js";
import { median } from "../lib/statistics.js";
import { formatKilobytes, formatSpread, formatTable } from "../lib/tables.js";
import type { Timing } from "../lib/trace.js";
import { ENTRIES, isMote } from "./entries.js";
import { OPERATIONS } from "./operations.js";
import {
  medianMemory,
  memoryRatio,
  scalingRatio,
  totalSize,
  weightedMean,
  type Results,
} from "./results.js";
import { targetsOf } from "./targets.js";

const MEGABYTE = 2 ** 20;

function formatRatio(ratio: number): string {
  return Number.isNaN(ratio) ? "-" : ratio.toFixed(2);
}

/** Empty when the table has only its heading row. */
function section(title: string, note: string, rows: string[][]): string[] {
  return rows.length > 1 ? [`### ${title}`, note, formatTable(rows)] : [];
}

function timeRows(results: Results, kind: keyof Timing): string[][] {
  const operations = OPERATIONS.filter(({ name }) => name in results.time);
  if (!operations.length) return [];
  const entries = Object.keys(results.time[operations[0].name]);
  const cell = (timings: Timing[]): string =>
    formatSpread(
      timings.map((timing) => timing[kind]),
      kind === "script" ? 2 : 1,
    );
  return [
    ["Operation", ...entries],
    ...operations.map(({ name, title }) => [
      title,
      ...entries.map((entry) => cell(results.time[name][entry])),
    ]),
    ["weighted mean", ...entries.map((entry) => formatRatio(weightedMean(results, entry, kind)))],
  ];
}

/** The results as Markdown. */
export function formatReport(results: Results): string {
  const sizes = [
    ...Object.entries(results.size),
    ...Object.entries(results.exampleSize).map(([name, size]) => [`web/${name}`, size] as const),
  ];
  return [
    `From \`${results.command}\`. Times and memory are medians, with the interquartile range in brackets.\n${results.environment}`,
    ...section("Targets", "For the `mote` entry, unless another app is named.", [
      ["What", "Measured", "Target", "Met"],
      ...targetsOf(results).map(({ title, measured, limit }) => [
        title,
        measured.toFixed(3),
        limit.toFixed(3),
        measured <= limit ? "yes" : "no",
      ]),
    ]),
    ...section(
      "Click to painted frame",
      "Milliseconds. The weighted mean is a ratio to `vanilla`.",
      timeRows(results, "total"),
    ),
    ...section("Script time", "Milliseconds, DOM calls included.", timeRows(results, "script")),
    ...section("Size", "KB of 1,024 bytes, after brotli.", [
      ["App", "Wasm", "Script", "Total"],
      ...sizes.map(([name, size]) => [
        name,
        ...[size.wasm, size.script, totalSize(size)].map(formatKilobytes),
      ]),
    ]),
    ...section("First render", "From navigation to the first contentful paint.", [
      ["Entry", "Milliseconds"],
      ...Object.entries(results.startup).map(([entry, samples]) => [entry, formatSpread(samples)]),
    ]),
    ...section("Memory", "With 1,000 rows.", [
      ["Entry", "MB", "Of which wasm", "Against vanilla"],
      ...Object.entries(results.memory).map(([entry, samples]) => [
        entry,
        formatSpread(
          samples.map(({ total }) => total / MEGABYTE),
          2,
        ),
        (median(samples.map(({ wasm }) => wasm)) / MEGABYTE).toFixed(2),
        formatRatio(memoryRatio(results, entry)),
      ]),
    ]),
    ...section("Scaling", "Microseconds of script for each row created.", [
      ["Entry", "10,000 rows", "100,000 rows", "Ratio"],
      ...Object.entries(results.scaling).map(([entry, { small, large }]) => [
        entry,
        formatSpread(small, 2),
        formatSpread(large, 2),
        formatRatio(scalingRatio(results, entry)),
      ]),
    ]),
  ].join("\n\n");
}

/** The results of a complete run as SVG. */
export function formatChart(results: Results): string {
  const panel = (title: string, digits: number, valueOf: (entry: string) => number): Panel => ({
    title,
    digits,
    bars: ENTRIES.map((label) => ({ label, value: valueOf(label), highlighted: isMote(label) })),
  });
  return drawChart("The keyed table app. Shorter bars are better.", [
    panel("Time against vanilla, weighted mean", 2, (entry) => weightedMean(results, entry)),
    panel("Size after brotli, KB", 1, (entry) => totalSize(results.size[entry]) / 1024),
    panel("Memory with 1,000 rows, MB", 2, (entry) => medianMemory(results, entry) / MEGABYTE),
    panel("First render, ms", 0, (entry) => median(results.startup[entry])),
  ]);
}
