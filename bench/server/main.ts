// Renders the same pages with Mote, Preact, Solid and Svelte: checks that they agree, then times them.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { parse } from "parse5";
import { outline } from "../lib/outline.js";
import { progress, writeSection } from "../lib/output.js";
import { benchFolder, docsFolder } from "../lib/paths.js";
import { median, rotate } from "../lib/statistics.js";
import { formatTable } from "../lib/tables.js";
import { CONTENDERS, buildContenders } from "./contenders.js";
import { dataOf } from "./data.js";
import type { Question } from "./worker.js";
import { Worker } from "./workers.js";

const { values } = parseArgs({
  options: {
    write: { type: "boolean" },
    rounds: { type: "string", default: "15" },
    // On a busy machine, processor time is steadier than the clock.
    cpu: { type: "boolean" },
    build: { type: "string", default: CONTENDERS.join() },
  },
});
const ROUNDS = Number(values.rounds);
const BATCH_MILLISECONDS = 150;
const WARM_UP_MILLISECONDS = 800;

const PAGES: [title: string, question: Question][] = [
  ["10 rows", { data: dataOf(10), live: true }],
  ["1,000 rows", { data: dataOf(1000), live: true }],
  ["1,000 rows, data not embedded", { data: dataOf(1000), live: false }],
];

async function checkAgreement(workers: Worker[]): Promise<void> {
  for (const [title, question] of PAGES) {
    let expected: unknown;
    for (const worker of workers) {
      const found = outline(parse((await worker.ask(question)).html!));
      deepStrictEqual(found, (expected ??= found), `${worker.name} differs on ${title}.`);
    }
  }
}

/** The median microseconds of each run. They take turns, so that a slow moment falls on all. */
async function compare(runs: [Worker, Question][]): Promise<number[]> {
  const samples = new Map(runs.map((run) => [run, [] as number[]]));
  for (const [worker, question] of runs) {
    await worker.ask({ ...question, milliseconds: WARM_UP_MILLISECONDS });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const run of rotate(runs, round)) {
      const answer = await run[0].ask({ ...run[1], milliseconds: BATCH_MILLISECONDS });
      samples.get(run)!.push(values.cpu ? answer.cpuMicroseconds : answer.microseconds);
    }
  }
  return [...samples.values()].map(median);
}

function whole(value: number): string {
  return Math.round(value).toLocaleString("en-US");
}

async function speedTable(workers: Worker[]): Promise<string> {
  // A server that has run for a while has optimised code, and Node takes seconds to get there.
  for (const worker of workers) {
    for (const [, question] of PAGES) {
      await worker.ask({ ...question, milliseconds: WARM_UP_MILLISECONDS });
    }
  }
  const rows = [["Renders a second", ...CONTENDERS, "Mote ÷ Preact"]];
  for (const [title, question] of PAGES) {
    progress(title);
    const times = await compare(workers.map((worker) => [worker, question]));
    const ratio = `${(times[1] / times[0]).toFixed(1)}×`;
    rows.push([title, ...times.map((time) => whole(1e6 / time)), ratio]);
  }
  return formatTable(rows);
}

/** Each size has a process of its own, since wasm memory never shrinks. */
async function growthTable(): Promise<string> {
  progress("Growth");
  const runs: [Worker, Question][] = [];
  for (const count of [1000, 10000]) {
    runs.push([await Worker.start("Mote"), { data: dataOf(count), live: true }]);
  }
  const times = await compare(runs);
  const answers = await Promise.all(runs.map(([worker, question]) => worker.ask(question)));
  for (const [worker] of runs) worker.stop();
  const row = (title: string, [small, large]: number[]): string[] => [
    title,
    whole(small),
    whole(large),
    `${(large / small).toFixed(1)}×`,
  ];
  const pageSizes = answers.map(({ html }) => Buffer.byteLength(html!) / 1024);
  const memorySizes = answers.map(({ wasmBytes }) => wasmBytes / 1024);
  return formatTable([
    ["Mote", "1,000 rows", "10,000 rows", "Growth"],
    row("Page, KB", pageSizes),
    row("Time, µs", times),
    row("Wasm memory, KB", memorySizes),
  ]);
}

function versionOf(name: string): string {
  const manifest = readFileSync(join(benchFolder, "node_modules", name, "package.json"), "utf8");
  return `${name} ${(JSON.parse(manifest) as { version: string }).version}`;
}

progress("Building");
await buildContenders(values.build.split(",").filter(Boolean));
const workers: Worker[] = [];
for (const name of CONTENDERS) workers.push(await Worker.start(name));
const speeds = await checkAgreement(workers)
  .then(() => speedTable(workers))
  .finally(() => workers.forEach((worker) => worker.stop()));
const versions = ["preact", "preact-render-to-string", "solid-js", "svelte"].map(versionOf);
const report = [
  speeds,
  await growthTable(),
  `Medians of ${ROUNDS} batches${values.cpu ? ", in processor time" : ""}, measured on ` +
    `${new Date().toISOString().slice(0, 10)} under Node ${process.versions.node}, on ` +
    `${cpus().length} cores of ${cpus()[0]?.model.trim()}. Versions: ${versions.join(", ")}.`,
].join("\n\n");

console.log(report);
if (values.write) await writeSection(join(docsFolder, "server.md"), "speed", report);
