import type { BundleSize } from "../lib/builds.js";
import type { PageMemory } from "../lib/memory.js";
import { median, weightedGeometricMean } from "../lib/statistics.js";
import type { Timing } from "../lib/trace.js";
import { BASELINE } from "./entries.js";
import { OPERATIONS } from "./operations.js";

export type ByEntry<T> = Record<string, T>;

/** Script time for each row, in microseconds. */
export interface Scaling {
  small: number[];
  large: number[];
}

/** The raw samples of a run. What was not measured is empty. */
export interface Results {
  command: string;
  environment: string;
  /** By operation. */
  time: Record<string, ByEntry<Timing[]>>;
  size: ByEntry<BundleSize>;
  exampleSize: Record<string, BundleSize>;
  /** Milliseconds. */
  startup: ByEntry<number[]>;
  memory: ByEntry<PageMemory[]>;
  scaling: ByEntry<Scaling>;
}

// The figures below are NaN where a run left out something that they need.

export function totalSize(size: BundleSize | undefined): number {
  return size ? size.wasm + size.script : NaN;
}

export function timeRatio(
  results: Results,
  operation: string,
  entry: string,
  kind: keyof Timing,
): number {
  const of = (name: string): number =>
    median(results.time[operation]?.[name]?.map((timing) => timing[kind]) ?? []);
  return of(entry) / of(BASELINE);
}

/** Against the baseline, over the operations that were run. */
export function weightedMean(
  results: Results,
  entry: string,
  kind: keyof Timing = "total",
): number {
  return weightedGeometricMean(
    OPERATIONS.filter(({ name }) => name in results.time).map(({ name, weight }) => ({
      value: timeRatio(results, name, entry, kind),
      weight,
    })),
  );
}

export function medianMemory({ memory }: Results, entry: string): number {
  return median(memory[entry]?.map(({ total }) => total) ?? []);
}

export function memoryRatio(results: Results, entry: string): number {
  return medianMemory(results, entry) / medianMemory(results, BASELINE);
}

export function scalingRatio({ scaling }: Results, entry: string): number {
  return median(scaling[entry]?.large ?? []) / median(scaling[entry]?.small ?? []);
}
