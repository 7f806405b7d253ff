// Times the way from a saved file to the new text on screen, with `mote-dom dev` and Chromium.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import type { Browser, Page } from "playwright-core";
import { commandFile, examplesFolder } from "../../scripts/examples.js";
import { packageRoot } from "../../tools/package-root.js";
import { launchBrowser } from "../lib/browser.js";
import { describeEnvironment } from "../lib/environment.js";
import { progress, writeSection } from "../lib/output.js";
import { docsFolder } from "../lib/paths.js";
import { formatSpread, formatTable } from "../lib/tables.js";

interface Example {
  name: string;
  file: string;
  /** A string literal in that file, which is on screen. */
  literal: string;
}

const EXAMPLES: Example[] = [
  { name: "counter", file: "assembly/index.ts", literal: '"+"' },
  { name: "todomvc", file: "assembly/todo-app.ts", literal: '"todos"' },
];

/** Nobody saves again in the moment that a page appears. */
const PAUSE_MS = 400;
const PATIENCE_MS = 60_000;

const { values } = parseArgs({
  options: { write: { type: "boolean" }, edits: { type: "string", default: "11" } },
});
const edits = Number(values.edits);
if (!Number.isInteger(edits) || edits < 1) throw new Error("--edits must be a number above 0.");

/** Runs in each page. Element Timing says when the frame that has an element's text was presented. */
function reportPaints(): void {
  new MutationObserver(() => {
    for (const element of document.querySelectorAll("h1, button")) {
      element.setAttribute("elementtiming", "");
    }
  }).observe(document, { childList: true, subtree: true });
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries() as (PerformanceEntry & { element?: Element })[]) {
      const time = performance.timeOrigin + entry.startTime;
      console.debug(`painted ${time} ${entry.element?.textContent}`);
    }
  }).observe({ type: "element" });
}

/** When `text` is next painted, by the system's clock. */
async function paintOf(page: Page, text: string): Promise<number> {
  const message = await page.waitForEvent("console", {
    predicate: (each) => each.text().startsWith("painted ") && each.text().endsWith(` ${text}`),
    timeout: PATIENCE_MS,
  });
  return Number(message.text().split(" ")[1]);
}

function urlOf(server: ChildProcess): Promise<string> {
  let output = "";
  return new Promise((resolve, reject) => {
    server.stdout!.on("data", (text: Buffer) => {
      const url = / at (http:\S+)\n/.exec((output += text.toString()))?.[1];
      if (url) resolve(url);
    });
    server.on("exit", () => reject(new Error(`The dev server ended.\n${output}`)));
  });
}

async function measure(browser: Browser, { name, file, literal }: Example): Promise<string[]> {
  // Inside the checkout, where the example finds its packages.
  mkdirSync(join(packageRoot, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(packageRoot, ".cache", "bench-dev-"));
  cpSync(join(examplesFolder, name), folder, { recursive: true });
  const source = readFileSync(join(folder, file), "utf8");
  const page = await browser.contexts()[0].newPage();
  await page.addInitScript(`(${reportPaints})()`);

  const launched = Date.now();
  const server = spawn(process.execPath, [commandFile, "dev", "--port", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(server, "exit");
  try {
    const url = await urlOf(server);
    const [shown] = await Promise.all([
      paintOf(page, JSON.parse(literal) as string),
      page.goto(url),
    ]);
    const times: number[] = [];
    for (let edit = 0; edit < edits; edit++) {
      await sleep(PAUSE_MS);
      const painted = paintOf(page, `edit ${edit}`);
      const saved = Date.now();
      writeFileSync(join(folder, file), source.replace(literal, `"edit ${edit}"`));
      times.push((await painted) - saved);
    }
    const others = [times[0], Math.max(...times), shown - launched].map((time) => time.toFixed(0));
    return [`\`web/${name}\``, formatSpread(times, 0), ...others];
  } finally {
    await page.close();
    server.kill();
    await exit;
    rmSync(folder, { recursive: true, force: true });
  }
}

const browser = await launchBrowser();
const rows = [["App, in ms", "Edit to screen", "First edit", "Slowest edit", "Start to screen"]];
try {
  for (const example of EXAMPLES) {
    progress(`Editing ${example.name}`);
    rows.push(await measure(browser, example));
  }
} finally {
  await browser.close();
}
const report = [
  formatTable(rows),
  `The median of ${edits} edits, the first included, with the interquartile range in brackets.\n` +
    describeEnvironment(browser.version(), []),
].join("\n\n");

console.log(report);
if (values.write) await writeSection(join(docsFolder, "development.md"), "speed", report);
