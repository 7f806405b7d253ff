// Shows that a long step is under way. The compiler blocks this thread, so another one draws.
import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { CLEAR_LINE, Line, type ProgressData } from "./progress-line.js";
import { isStyled } from "../vite/terminal.js";

let isShowing = false;

/** Runs `step`. On a terminal, `label` shows while it takes long. */
export async function withProgress<T>(label: string, step: () => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || isShowing) return step();
  isShowing = true;
  const line = new Line();
  const workerData: ProgressData = { label, shared: line.shared, isStyled: isStyled() };
  const worker = new Worker(new URL("./progress-worker.js", import.meta.url), { workerData });
  // A step does not fail for want of a spinner.
  worker.on("error", () => undefined).unref();

  const clear = (): void => void (line.takeDrawn() && writeSync(2, CLEAR_LINE));
  const restorers = [process.stdout, process.stderr].map((stream) => {
    const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
    stream.write = (...args: unknown[]): boolean => line.hold(() => (clear(), write(...args)));
    return () => (stream.write = write);
  });
  try {
    return await step();
  } finally {
    line.hold(() => (line.end(), clear()));
    for (const restore of restorers) restore();
    isShowing = false;
  }
}
