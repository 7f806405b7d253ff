import { enterHandler, leaveHandler } from "../core/scheduler";
import { findTimer, runAnimationFrames, startAnimationFrame, startTimer } from "../host/operations";
import { Operation, receiver, takeOffered } from "./operation";

class Timer extends Operation {
  constructor(
    private callback: () => void,
    private repeats: bool,
  ) {
    super();
  }

  receive(): void {
    if (!this.repeats) this.dispose();
    this.run(this.callback);
  }
}

function addTimer(callback: () => void, delay: f64, repeats: bool): i32 {
  const timer = new Timer(callback, repeats);
  const id = startTimer(timer, receiver(), delay, repeats);
  timer.begin();
  return id;
}

/**
 * Calls `callback` after `delay` milliseconds, unless the component, effect, row or branch whose code
 * calls this has gone. Gives an id for `clearTimeout`, which is never 0.
 */
export function setTimeout(callback: () => void, delay: f64 = 0): i32 {
  return addTimer(callback, delay, false);
}

/**
 * Calls `callback` every `delay` milliseconds, until the component, effect, row or branch whose code
 * calls this goes. Gives an id for `clearInterval`, which is never 0.
 */
export function setInterval(callback: () => void, delay: f64 = 0): i32 {
  return addTimer(callback, delay, true);
}

/** Cancels a timeout. An id that is not waiting, such as 0, does nothing. */
export function clearTimeout(id: i32): void {
  const timer = findTimer(id);
  if (timer) timer.dispose();
}

/** Stops an interval. An id that is not running, such as 0, does nothing. */
export function clearInterval(id: i32): void {
  clearTimeout(id);
}

class Frame extends Operation {
  constructor(private callback: (time: f64) => void) {
    super();
  }

  receive(): void {
    const time = takeOffered<f64>();
    this.dispose();
    this.run((): void => this.callback(time));
  }
}

/** A frame's callbacks count as one handler, so their updates apply together, before the paint. */
function runFrame(_argument: usize): void {
  enterHandler();
  runAnimationFrames();
  leaveHandler();
}

/**
 * Calls `callback` before the next paint, with the frame's time in milliseconds, unless the calling
 * code's owner has gone. Its updates show in that frame. Gives an id for `cancelAnimationFrame`.
 */
export function requestAnimationFrame(callback: (time: f64) => void): i32 {
  const frame = new Frame(callback);
  const id = startAnimationFrame(frame, receiver(), changetype<usize>(runFrame));
  frame.begin();
  return id;
}

/** Cancels a call for a frame. An id that is not waiting, such as 0, does nothing. */
export function cancelAnimationFrame(id: i32): void {
  clearTimeout(id);
}
