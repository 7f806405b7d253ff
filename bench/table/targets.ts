import { OPERATIONS } from "./operations.js";
import {
  memoryRatio,
  scalingRatio,
  timeRatio,
  totalSize,
  weightedMean,
  type Results,
} from "./results.js";

/** The most that each example in `web/` may weigh, in KB. */
export const EXAMPLE_TARGETS: Record<string, number> = { hello: 3.5, counter: 6, todomvc: 13 };

export interface Target {
  title: string;
  measured: number;
  limit: number;
}

/** The targets that a run can judge. */
export function targetsOf(results: Results): Target[] {
  const complete = OPERATIONS.every(({ name }) => name in results.time);
  const mean = (entry: string): number => (complete ? weightedMean(results, entry) : NaN);
  const rows: [string, number, number][] = [
    ...Object.entries(EXAMPLE_TARGETS).map(([name, limit]): [string, number, number] => [
      `Size of ${name}, KB`,
      totalSize(results.exampleSize[name]) / 1024,
      limit,
    ]),
    ["Size of the table app, KB", totalSize(results.size.mote) / 1024, 9.5],
    ["Weighted mean", mean("mote"), 1.1],
    ["Weighted mean, no more than Solid's", mean("mote"), mean("solid")],
    ["Weighted mean of mote-html, within 5% of mote's", mean("mote-html"), mean("mote") * 1.05],
    ["Weighted mean of mote-update, ahead of Preact's", mean("mote-update"), mean("preact")],
    [
      "Script to create 1,000 rows, against vanilla",
      timeRatio(results, "create", "mote", "script"),
      1.7,
    ],
    ["Script for each row, 100,000 against 10,000", scalingRatio(results, "mote"), 1.5],
    ["The same for mote-update", scalingRatio(results, "mote-update"), 1.5],
    ["Memory with 1,000 rows, against vanilla", memoryRatio(results, "mote"), 2],
  ];
  return rows
    .map(([title, measured, limit]) => ({ title, measured, limit }))
    .filter(({ measured, limit }) => !Number.isNaN(measured + limit));
}
