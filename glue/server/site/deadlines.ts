/** One timer for all requests, since setting and clearing one costs a twentieth of a small page. */
export class Deadlines {
  /** All wait equally long, so the first is due first. */
  private readonly dueTimes = new Map<() => void, number>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly milliseconds: number) {}

  add(expire: () => void): void {
    this.dueTimes.set(expire, performance.now() + this.milliseconds);
    this.timer ??= setTimeout(this.check, this.milliseconds);
    this.timer.ref();
  }

  remove(expire: () => void): void {
    this.dueTimes.delete(expire);
    if (!this.dueTimes.size) this.timer?.unref();
  }

  private readonly check = (): void => {
    for (const [expire, due] of this.dueTimes) {
      const left = due - performance.now();
      if (left > 0) return void (this.timer = setTimeout(this.check, Math.ceil(left)));
      this.dueTimes.delete(expire);
      expire();
    }
    this.timer = undefined;
  };
}
