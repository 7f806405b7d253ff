export const CLEAR_LINE = "\r\x1b[K";

export interface ProgressData {
  label: string;
  shared: SharedArrayBuffer;
  /** If not, the label is printed once, as an ordinary line. */
  isStyled: boolean;
}

const LOCKED = 0;
const DRAWN = 1;
const ENDED = 2;

/** The terminal's last line, which two threads take turns to write. */
export class Line {
  private readonly flags: Int32Array;

  constructor(readonly shared = new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT)) {
    this.flags = new Int32Array(shared);
  }

  /** Runs `action` while the other thread keeps off the line. */
  hold<T>(action: () => T): T {
    while (Atomics.exchange(this.flags, LOCKED, 1)) Atomics.wait(this.flags, LOCKED, 1);
    try {
      return action();
    } finally {
      Atomics.store(this.flags, LOCKED, 0);
      Atomics.notify(this.flags, LOCKED);
    }
  }

  markDrawn(): void {
    Atomics.store(this.flags, DRAWN, 1);
  }

  /** Whether there is something to clear. */
  takeDrawn(): boolean {
    return !!Atomics.exchange(this.flags, DRAWN, 0);
  }

  end(): void {
    Atomics.store(this.flags, ENDED, 1);
    Atomics.notify(this.flags, ENDED);
  }

  /** Waits for the step to end, and says whether it has. */
  endsWithin(milliseconds: number): boolean {
    return Atomics.wait(this.flags, ENDED, 0, milliseconds) !== "timed-out";
  }
}
