/** A map whose entries lapse, and whose oldest makes room once it is full. */
export class Recent<Value> {
  private readonly entries = new Map<string, { value: Value; until: number }>();

  constructor(
    private readonly seconds: number,
    private readonly capacity: number,
  ) {}

  get(key: string): Value | undefined {
    return this.secondsLeft(key) > 0 ? this.entries.get(key)!.value : undefined;
  }

  secondsLeft(key: string): number {
    return Math.ceil(((this.entries.get(key)?.until ?? 0) - Date.now()) / 1000);
  }

  set(key: string, value: Value): void {
    this.entries.delete(key);
    for (const oldest of this.entries.keys()) {
      if (this.entries.size < this.capacity && this.secondsLeft(oldest) > 0) break;
      this.entries.delete(oldest);
    }
    this.entries.set(key, { value, until: Date.now() + this.seconds * 1000 });
  }

  delete(key: string): void {
    this.entries.delete(key);
  }
}
