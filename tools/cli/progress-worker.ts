// The thread of progress.ts. It writes to the descriptor, as its streams go through the blocked thread.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { CLEAR_LINE, Line, type ProgressData } from "./progress-line.js";

const FRAMES = "|/-\\";
const FRAME_MS = 120;
const QUIET_MS = 400;

const { label, shared, isStyled } = workerData as ProgressData;
const line = new Line(shared);
const start = Date.now();

for (let frame = 0; !line.endsWithin(frame ? FRAME_MS : QUIET_MS); frame++) {
  line.hold(() => {
    if (line.endsWithin(0)) return;
    if (!isStyled) return void writeSync(2, `${label}…\n`);
    const seconds = Math.floor((Date.now() - start) / 1000);
    writeSync(2, `${CLEAR_LINE}${FRAMES[frame % FRAMES.length]} ${label}… ${seconds} s`);
    line.markDrawn();
  });
  if (!isStyled) break;
}
