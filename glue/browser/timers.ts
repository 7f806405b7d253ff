import { type Pointer, wasm } from "../shared/instance.js";
import { type Notify, holdOperation, safeDelay } from "./operations.js";

/** Timers and frames share one series of ids, so clearing one kind never hits the other by chance. */
const waiting = new Map<number, Pointer>();
let lastId = 0;

function addWaiting(operation: Pointer): number {
  waiting.set(++lastId, operation);
  return lastId;
}

export function findTimer(id: number): Pointer {
  return waiting.get(id) ?? 0;
}

export function startTimer(
  operation: Pointer,
  callback: Pointer,
  delay: number,
  repeats: number,
): number {
  const id = addWaiting(operation);
  const notify = holdOperation(operation, callback, () => {
    waiting.delete(id);
    clearTimeout(timer);
  });
  const timer = (repeats ? setInterval : setTimeout)(notify, safeDelay(delay));
  return id;
}

/** One native request serves all of these, so that their updates can be applied together. */
const dueNextFrame = new Set<Notify>();
let isFrameRequested = false;
let frameTime = 0;

export function startAnimationFrame(
  operation: Pointer,
  callback: Pointer,
  onFrame: Pointer,
): number {
  const id = addWaiting(operation);
  const notify: Notify = holdOperation(operation, callback, () => {
    waiting.delete(id);
    dueNextFrame.delete(notify);
  });
  dueNextFrame.add(notify);
  if (!isFrameRequested) {
    isFrameRequested = true;
    requestAnimationFrame((time) => {
      isFrameRequested = false;
      frameTime = time;
      wasm._invoke(onFrame, 0);
    });
  }
  return id;
}

export function runAnimationFrames(): void {
  // A copy, since what these callbacks request is for the frame after.
  for (const notify of [...dueNextFrame]) notify(frameTime);
}
