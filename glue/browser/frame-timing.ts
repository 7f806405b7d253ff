import { type Pointer, wasm } from "../shared/instance.js";

/** A hidden tab paints no frames, so a timer stands in after this many milliseconds. */
const FRAME_TIMEOUT = 100;

export function requestFlush(callback: Pointer): void {
  const run = (): void => {
    cancelAnimationFrame(request);
    clearTimeout(timer);
    wasm._invoke(callback, 0);
  };
  const request = requestAnimationFrame(run);
  const timer = setTimeout(run, FRAME_TIMEOUT);
}
