// Times a `.mote` file of three sizes: its translation alone, and whole builds of an app around it.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildApp } from "../../tools/compiler/build-app.js";
import { compileMarkup } from "../../tools/markup/index.js";
import { packageRoot } from "../../tools/package-root.js";
import { describeEnvironment } from "../lib/environment.js";
import { progress, writeSection } from "../lib/output.js";
import { docsFolder } from "../lib/paths.js";
import { formatSpread, formatTable } from "../lib/tables.js";

/** Elements, attributes and `{{ }}`, as the limit counts them. */
const SIZES = [100, 1000, 9000];
const PARTS_PER_SECTION = 10;

const SCRIPT = `<script>
import { signal } from "mote-dom";
const count = signal(0);
</script>
`;
const ENTRY = `import { render } from "mote-dom";
import Page from "./page.mote";
render("app", new Page());`;

const { values } = parseArgs({
  options: { write: { type: "boolean" }, runs: { type: "string", default: "3" } },
});
const runs = Number(values.runs);
if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs must be a number above 0.");

function section(index: number): string {
  return `<section class="card">
  <h2>Part ${index}</h2>
  <p>Now at {{ count.get() + ${index} }}. <a href="/parts/${index}">Read <b>more</b></a></p>
  <button @click="count.set(${index})">Pick</button>
</section>
`;
}

async function time(task: () => unknown, count: number): Promise<string> {
  const times: number[] = [];
  for (let run = 0; run < count; run++) {
    const start = performance.now();
    await task();
    times.push(performance.now() - start);
  }
  return formatSpread(times, 0);
}

async function measure(parts: number, count: number): Promise<string[]> {
  // Nothing is written there. Inside the checkout, the app finds its packages.
  const root = join(packageRoot, ".cache", "bench-markup");
  const [entry, file] = [join(root, "index.ts"), join(root, "page.mote")];
  const sections = Array.from({ length: parts / PARTS_PER_SECTION }, (_, index) => section(index));
  const text = SCRIPT + sections.join("");
  const sources = { [entry]: ENTRY, [file]: text };
  const build = (debug: boolean): Promise<unknown> =>
    buildApp({ root, entry, sources, debug, target: "browser" });
  return [
    parts.toLocaleString("en"),
    text.length.toLocaleString("en"),
    await time(() => compileMarkup(file, { root, read: () => text }), count),
    await time(() => build(true), count),
    await time(() => build(false), count),
  ];
}

progress("Warming up");
await measure(SIZES[0], 1);
const rows = [["Parts", "Characters", "To builder calls, ms", "Debug build, ms", "Release, ms"]];
for (const parts of SIZES) {
  progress(`Building ${parts} parts`);
  rows.push(await measure(parts, runs));
}
const report = [
  formatTable(rows),
  "Parts are elements, attributes and `{{ }}`. " +
    `The median of ${runs} runs, with the interquartile range in brackets.\n` +
    describeEnvironment(null, []),
].join("\n\n");

console.log(report);
if (values.write) await writeSection(join(docsFolder, "mote-files.md"), "speed", report);
