/** Lets one caller in at a time, in the order of asking. */
export class Turns {
  private last: Promise<void> = Promise.resolve();
  private count = 0;

  /** Gives the function that ends the turn. */
  take(seconds?: number): Promise<() => void> {
    const before = this.last;
    const mustWait = this.count++ > 0;
    let end: () => void;
    const own = new Promise<void>((resolve) => (end = resolve));
    this.last = before.then(() => own).then(() => void this.count--);
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        end();
        reject(new Error(`A transaction has kept the database busy for ${seconds} seconds.`));
      };
      const timer = mustWait && seconds ? setTimeout(giveUp, seconds * 1000) : undefined;
      void before.then(() => {
        clearTimeout(timer);
        resolve(end);
      });
    });
  }

  async during<T>(work: () => T | Promise<T>): Promise<T> {
    const end = await this.take();
    try {
      return await work();
    } finally {
      end();
    }
  }
}
