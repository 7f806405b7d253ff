interface Deadline {
  expire(): void;
  due: number;
}

/** One timer for all requests, since setting and clearing one costs a twentieth of a small page. */
export class Deadlines {
  /** All wait equally long, so the first is due first. A map would be rebuilt whenever it empties. */
  private readonly waiting: Deadline[] = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly milliseconds: number) {}

  add(expire: () => void): void {
    this.waiting.push({ expire, due: performance.now() + this.milliseconds });
    this.timer ??= setTimeout(this.check, this.milliseconds);
    this.timer.ref();
  }

  remove(expire: () => void): void {
    const { waiting } = this;
    const at = waiting.findLastIndex((deadline) => deadline.expire === expire);
    if (at >= 0) waiting.splice(at, 1);
    if (!waiting.length) this.timer?.unref();
  }

  private readonly check = (): void => {
    for (let first; (first = this.waiting[0]); first.expire()) {
      const left = first.due - performance.now();
      if (left > 0) return void (this.timer = setTimeout(this.check, Math.ceil(left)));
      this.waiting.shift();
    }
    this.timer = undefined;
  };
}
