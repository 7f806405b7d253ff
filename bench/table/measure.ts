import type { Browser } from "playwright-core";
import { firstPaint, withTab, type Tab } from "../lib/browser.js";
import { pageMemory, reportsWasmMemory, type PageMemory } from "../lib/memory.js";
import { progress } from "../lib/output.js";
import { rotate } from "../lib/statistics.js";
import { traceClicks, type Timing } from "../lib/trace.js";
import { BASELINE, BASELINE_AGAIN, isMote, pagePath } from "./entries.js";
import { CREATE_AND_CLEAR, type Button, type Operation } from "./operations.js";
import type { Options } from "./options.js";
import type { ByEntry, Results, Scaling } from "./results.js";
import { TablePage } from "./table-page.js";

/** Few, so that the last sample on a page is not much warmer than the first. */
const SAMPLES_PER_PAGE = 4;

/** Takes the measurements that need a browser. */
export class Measurer {
  constructor(
    private readonly browser: Browser,
    private readonly appsUrl: string,
    private readonly options: Options,
  ) {}

  async time(): Promise<Results["time"]> {
    const { entries, operations, samples } = this.options;
    const series = entries.includes(BASELINE) ? [...entries, BASELINE_AGAIN] : entries;
    const results: Results["time"] = {};
    for (const { name } of operations)
      results[name] = Object.fromEntries(series.map((entry) => [entry, []]));

    // Each round visits every operation, so that a slow minute does not fall on one of them alone.
    const rounds = Math.ceil(samples / SAMPLES_PER_PAGE);
    const stride = Math.ceil(series.length / rounds);
    for (let round = 0; round < rounds; round++) {
      const count = Math.min(SAMPLES_PER_PAGE, samples - round * SAMPLES_PER_PAGE);
      for (const [index, operation] of operations.entries()) {
        progress(`Round ${round + 1} of ${rounds}: ${operation.title}`);
        for (const entry of rotate(series, round * stride + index)) {
          const timings = await this.timePage(entry, operation, operation.growsHeap ? 1 : count);
          results[operation.name][entry].push(...timings);
        }
      }
    }
    return results;
  }

  startup(): Promise<ByEntry<number[]>> {
    progress("First render");
    return this.interleave(this.options.entries, 2, firstPaint);
  }

  async memory(): Promise<ByEntry<PageMemory[]>> {
    progress("Memory");
    const reportsWasm = await this.visit(this.options.entries[0], async (tab) => {
      await firstPaint(tab);
      return reportsWasmMemory(tab);
    });
    return this.interleave(this.options.entries, 4, async (tab) => {
      const page = await TablePage.ready(tab);
      await page.perform(["run"]);
      const memory = await pageMemory(tab, reportsWasm);
      // Afterwards, because the check allocates.
      await page.check();
      return memory;
    });
  }

  async scaling(): Promise<ByEntry<Scaling>> {
    progress("Scaling");
    const entries = this.options.entries.filter((entry) => entry === BASELINE || isMote(entry));
    const perRow = (button: Button, rows: number): Promise<ByEntry<number[]>> =>
      this.interleave(entries, 4, async (tab) => {
        const page = await TablePage.ready(tab);
        // Laying out 100,000 rows takes many seconds, and is no part of script time.
        await tab.run(() => void (document.querySelector("table")!.style.display = "none"));
        await page.perform(CREATE_AND_CLEAR);
        const [{ script }] = await traceClicks(tab, () => page.time(button));
        return (script * 1000) / rows;
      });
    const small = await perRow("runlots", 10_000);
    const large = await perRow("runhuge", 100_000);
    return Object.fromEntries(
      entries.map((entry) => [entry, { small: small[entry], large: large[entry] }]),
    );
  }

  private timePage(entry: string, operation: Operation, count: number): Promise<Timing[]> {
    return this.visit(entry, async (tab) => {
      const page = await TablePage.ready(tab);
      await page.perform(operation.warmUp);
      const timings = await traceClicks(tab, async () => {
        for (let sample = 0; sample < count; sample++) {
          await page.perform(operation.prepare);
          await page.time(operation.timed, this.options.throttle ? operation.slowdown : 1);
        }
      });
      if (timings.length !== count)
        throw new Error(`The trace holds ${timings.length} of ${count} samples.`);
      return timings;
    });
  }

  /** Takes one sample a page, and one `divisor`th as many as an operation gets. */
  private async interleave<T>(
    entries: string[],
    divisor: number,
    sample: (tab: Tab) => Promise<T>,
  ): Promise<ByEntry<T[]>> {
    const results: ByEntry<T[]> = Object.fromEntries(entries.map((entry) => [entry, []]));
    for (let round = 0; round < this.options.samples / divisor; round++) {
      for (const entry of rotate(entries, round))
        results[entry].push(await this.visit(entry, sample));
    }
    return results;
  }

  private async visit<T>(entry: string, use: (tab: Tab) => Promise<T>): Promise<T> {
    try {
      return await withTab(this.browser, this.appsUrl + pagePath(entry), use);
    } catch (cause) {
      throw new Error(`${entry}: ${(cause as Error).message}`, { cause });
    }
  }
}
