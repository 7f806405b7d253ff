// Random actions on the examples, under GC stress and with traps injected. `npm run soak` runs
// 100,000 of them, and `SEED` picks others. The models in page/ say what each trap must leave.
import { join } from "node:path";
import { expect, test } from "vitest";
import { examplesFolder } from "../../scripts/examples.js";
import { fileListener, folderReader, listen, modes, openPage } from "../support/index.js";
import { buildSoak } from "./build.js";
import type { Soak } from "./page/run.js";

declare const soak: Promise<Soak>;

const SEED = Number(process.env.SEED ?? 1);
const IS_FULL = !!process.env.MOTE_FULL_SOAK;
const RUNS = ["todomvc", "showcase"].flatMap((name) =>
  (IS_FULL ? modes : ["debug"]).map((mode) => [name, mode]),
);
const ACTIONS = IS_FULL ? 100_000 / RUNS.length : 2000;

/** At rest, an app still holds a few strings that vary, such as the last address. */
const SLACK_BYTES = 1024;
/** The glue looks for the JavaScript objects of collected handles only once it has some hundreds. */
const MAX_HELD_OBJECTS = 400;
/** The glue's last result may be one removed element, and that keeps its page. */
const SLACK_NODES = 300;

test.each(RUNS)(
  `web/%s (%s) follows its model and stays level, seed ${SEED}`,
  async (name, mode) => {
    const files = await buildSoak(name, mode == "debug");
    const readPublic = folderReader(join(examplesFolder, name, "public"));
    const server = await listen(fileListener((path) => files[path] ?? readPublic(path)));
    const { page, errors, close } = await openPage();
    const run = (count: number) => page.evaluate(async (count) => (await soak).run(count), count);
    const rest = async () => ({
      ...(await page.evaluate(async () => (await soak).rest())),
      ...(IS_FULL && (await browserCounts(page))),
    });
    try {
      await page.goto(server.url);
      await page.evaluate(async (seed) => (await soak).seed(seed), SEED * 2 + +(mode == "debug"));
      const started = performance.now();
      await run(ACTIONS / 4);
      const early = await rest();
      const trapped = await run((ACTIONS * 3) / 4);
      const late = await rest();
      const seconds = Math.round((performance.now() - started) / 1000);
      if (IS_FULL)
        console.log(name, mode, JSON.stringify({ ACTIONS, seconds, trapped, early, late }));

      expect(errors).toEqual([]);
      const points = Object.keys(trapped);
      const missed = points.filter((point) => !trapped[point]);
      // A short run may not come to the rarest points.
      expect(missed.length, `${missed}`).toBeLessThanOrEqual(IS_FULL ? 0 : points.length / 4);
      expect([late.handles, late.nodes]).toEqual([early.handles, early.nodes]);
      // A later peak may be a little higher than any early one.
      expect(late.pages).toBeLessThanOrEqual(early.pages + 1);
      expect(late.liveBytes).toBeLessThan(early.liveBytes + SLACK_BYTES);
      expect(late.heldObjects).toBeLessThan(MAX_HELD_OBJECTS);
      if (IS_FULL) expect(late.retainedNodes).toBeLessThan(early.retainedNodes + SLACK_NODES);
    } finally {
      await close();
      await server.close();
    }
  },
);

/** Only Chromium can count the nodes that are off the page but not freed. */
async function browserCounts(page) {
  const session = await page.context().newCDPSession(page);
  for (let round = 0; round < 3; round++) await session.send("HeapProfiler.collectGarbage");
  const { nodes } = await session.send("Memory.getDOMCounters");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  return { retainedNodes: nodes, scriptBytes: usedSize };
}
