import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { examplesFolder } from "../../scripts/examples.js";
import { launchBrowser } from "../lib/browser.js";
import { buildWithMote, bundleSize, type BundleSize } from "../lib/builds.js";
import { describeEnvironment } from "../lib/environment.js";
import { progress, saveResults, writeSection } from "../lib/output.js";
import { docsFolder } from "../lib/paths.js";
import { serveIsolated } from "../lib/server.js";
import { ENTRIES, PACKAGES, appsFolder, buildEntry } from "./entries.js";
import { Measurer } from "./measure.js";
import { HELP, parseOptions, type Options } from "./options.js";
import { formatChart, formatReport } from "./report.js";
import type { Results } from "./results.js";
import { EXAMPLE_TARGETS } from "./targets.js";

/** The examples have size targets too. A run of chosen entries is spared their builds. */
function examplesOf({ entries, parts }: Options): string[] {
  return parts.includes("size") && entries.length === ENTRIES.length
    ? Object.keys(EXAMPLE_TARGETS)
    : [];
}

function build(options: Options): void {
  const buildEach = (parent: string, names: string[], buildOne: (name: string) => void): void => {
    for (const name of names) {
      if (options.skipBuild && existsSync(join(parent, name, "dist"))) continue;
      progress(`Building ${name}`);
      buildOne(name);
    }
  };
  buildEach(appsFolder, options.entries, buildEntry);
  buildEach(examplesFolder, examplesOf(options), (name) =>
    buildWithMote(join(examplesFolder, name)),
  );
}

function sizesOf(parent: string, names: string[]): Record<string, BundleSize> {
  return Object.fromEntries(names.map((name) => [name, bundleSize(join(parent, name))]));
}

async function measure(options: Options, command: string): Promise<Results> {
  const wants = (part: string): boolean => options.parts.includes(part);
  const browser = await launchBrowser();
  const server = await serveIsolated(appsFolder);
  try {
    const measurer = new Measurer(browser, server.url, options);
    return {
      command,
      environment: describeEnvironment(browser.version(), PACKAGES),
      size: sizesOf(appsFolder, wants("size") ? options.entries : []),
      exampleSize: sizesOf(examplesFolder, examplesOf(options)),
      memory: wants("memory") ? await measurer.memory() : {},
      startup: wants("startup") ? await measurer.startup() : {},
      scaling: wants("scaling") ? await measurer.scaling() : {},
      time: wants("time") ? await measurer.time() : {},
    };
  } finally {
    server.close();
    await browser.close();
  }
}

async function main(args: string[]): Promise<void> {
  const options = parseOptions(args);
  if (options.help) return console.log(HELP);
  build(options);
  const results = await measure(
    options,
    ["npm run bench", ...(args.length ? ["--", ...args] : [])].join(" "),
  );
  progress(`Saved the samples in ${saveResults("table", results)}`);
  const report = formatReport(results);
  console.log(`\n${report}`);
  if (!options.write) return;
  writeFileSync(join(docsFolder, "performance.svg"), formatChart(results));
  const chart = "![Time, size, memory and first render of each entry](performance.svg)";
  await writeSection(join(docsFolder, "performance.md"), "table-results", `${chart}\n\n${report}`);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
