import { setTimeout as sleep } from "node:timers/promises";
import type { Tab } from "./browser.js";

/** Milliseconds that one click took. */
export interface Timing {
  /** From the start of the click's dispatch to the end of the painted frame. */
  total: number;
  /** The part of that spent in script, with the DOM calls that it made. */
  script: number;
}

/** Times are in microseconds. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  args?: { data?: { type?: string; message?: string } };
}

const CATEGORIES = ["devtools.timeline", "disabled-by-default-devtools.timeline", "v8.execute"];
const SCRIPT = new Set([
  "EventDispatch",
  "FunctionCall",
  "RunMicrotasks",
  "FireAnimationFrame",
  "FireIdleCallback",
  "TimerFire",
]);
const RENDERING = new Set(["UpdateLayoutTree", "Layout", "Paint"]);
const END_MARK = "end of sample";

/** Longer than a frame. */
const QUIET_MS = 25;

const endOf = (event: TraceEvent): number => event.ts + (event.dur ?? 0);

/** The time that `events` cover, counting nested ones once. They are sorted by start. */
function coveredTime(events: TraceEvent[]): number {
  let covered = 0;
  let reached = 0;
  for (const event of events) {
    covered += Math.max(0, endOf(event) - Math.max(reached, event.ts));
    reached = Math.max(reached, endOf(event));
  }
  return covered;
}

/** Reads the timing of the last click before `mark`. */
function timingBefore(mark: TraceEvent, trace: TraceEvent[]): Timing {
  const thread = trace.filter(
    ({ pid, tid, ts }) => pid === mark.pid && tid === mark.tid && ts < mark.ts,
  );
  const click = thread.findLast(
    ({ name, args }) => name === "EventDispatch" && args?.data?.type === "click",
  );
  if (!click) throw new Error("The trace holds no click.");
  const events = thread.filter(({ ts }) => ts >= click.ts);
  // Script that changes the page is followed by rendering, which the runner's own waiting is not.
  const lastWork = events.findLast(({ name }) => RENDERING.has(name)) ?? click;
  const workEnd = Math.max(endOf(click), endOf(lastWork));
  const commit = events.find(({ name, ts }) => name === "Commit" && ts >= workEnd);
  if (!commit) throw new Error("The trace holds no painted frame after the click.");
  const scripts = events.filter(({ name, ts }) => SCRIPT.has(name) && ts < commit.ts);
  return { total: (endOf(commit) - click.ts) / 1000, script: coveredTime(scripts) / 1000 };
}

/** Makes a click for {@link traceClicks} to time, with the CPU slowed `slowdown` times. */
export async function timedClick(tab: Tab, selector: string, slowdown = 1): Promise<void> {
  await tab.press(selector);
  // The frame that shows the press must be over, or the click's frame would queue behind it.
  await tab.nextFrame();
  await tab.collectGarbage();
  if (slowdown > 1) await tab.throttle(slowdown);
  await sleep(QUIET_MS);
  await tab.release();
  // Keeps the runner's script out of the frame that is being timed.
  await sleep(QUIET_MS);
  await tab.nextFrame();
  await tab.run((mark) => console.timeStamp(mark), END_MARK);
  if (slowdown > 1) await tab.throttle(1);
}

/** Records a Chrome trace of `action`, and gives the timing of each {@link timedClick} in it. */
export async function traceClicks(tab: Tab, action: () => Promise<void>): Promise<Timing[]> {
  await tab.browser.startTracing(tab.page, { categories: CATEGORIES });
  await action();
  const json = (await tab.browser.stopTracing()).toString();
  const trace = (JSON.parse(json) as { traceEvents: TraceEvent[] }).traceEvents;
  trace.sort((a, b) => a.ts - b.ts);
  return trace
    .filter(({ name, args }) => name === "TimeStamp" && args?.data?.message === END_MARK)
    .map((mark) => timingBefore(mark, trace));
}
