// Runs the same functions through Mote and as-bind: checks that they agree, then compares them.
import { deepStrictEqual } from "node:assert";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { progress, writeSection } from "../lib/output.js";
import { docsFolder } from "../lib/paths.js";
import { median, rotate } from "../lib/statistics.js";
import { formatTable } from "../lib/tables.js";
import { cases, type Case } from "./cases.js";
import { startAsBind, startMote, type Contender } from "./contenders.js";

const ROUNDS = 11;
const BATCH_MILLISECONDS = 10;

/** Nanoseconds for each of `count` calls. */
function timeCalls(
  { exports, collect }: Contender,
  { name, argument }: Case,
  count: number,
): number {
  const call = exports[name];
  const start = performance.now();
  for (let index = 0; index < count; index++) call(argument);
  collect?.();
  return ((performance.now() - start) * 1e6) / count;
}

/** The median for each contender. They take turns, so that a slow moment falls on both. */
function compare(contenders: Contender[], item: Case): number[] {
  const runs = contenders.map((contender) => {
    // Finding the size of a batch is also the warm-up.
    let count = 16;
    while (timeCalls(contender, item, count) * count < BATCH_MILLISECONDS * 1e6) count *= 2;
    return { contender, count, samples: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const run of rotate(runs, round))
      run.samples.push(timeCalls(run.contender, item, run.count));
  }
  return runs.map(({ samples }) => median(samples));
}

/** as-bind leaves a bool as the number that wasm returned. */
function comparable(result: unknown): unknown {
  return typeof result === "boolean" ? Number(result) : result;
}

function tableRow(title: string, [ours, theirs]: number[]): string[] {
  const whole = (value: number): string => Math.round(value).toLocaleString("en-US");
  return [title, whole(ours), whole(theirs), `${(theirs / ours).toFixed(1)}×`];
}

const { values } = parseArgs({ options: { write: { type: "boolean" } } });

progress("Building");
const contenders = [await startMote(), await startAsBind()];
for (const { title, name, argument } of cases) {
  const [ours, theirs] = contenders.map(({ exports }) => comparable(exports[name](argument)));
  deepStrictEqual(ours, theirs, `Mote and as-bind disagree on ${title}.`);
}

progress("The results agree. Timing");
const heading = ["Mote", "as-bind", "as-bind ÷ Mote"];
const sizeRow = (title: string, size: (contender: Contender) => number): string[] =>
  tableRow(title, contenders.map(size));
const report = [
  formatTable([
    ["Brotli bytes", ...heading],
    sizeRow("wasm", ({ wasm }) => wasm),
    sizeRow("script", ({ script }) => script),
    sizeRow("total", ({ wasm, script }) => wasm + script),
  ]),
  formatTable([
    ["Nanoseconds a call", ...heading],
    ...cases.map((item) => tableRow(`\`${item.title}\``, compare(contenders, item))),
  ]),
  `Medians of ${ROUNDS} batches, measured on ${new Date().toISOString().slice(0, 10)} under ` +
    `Node ${process.versions.node}, on ${cpus().length} cores of ${cpus()[0]?.model.trim()}.`,
].join("\n\n");

console.log(report);
if (values.write) await writeSection(join(docsFolder, "interop.md"), "as-bind", report);
