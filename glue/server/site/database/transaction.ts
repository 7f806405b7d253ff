import type { Command, Limits, Outcome, Session, Want } from "./engine.js";
import { Turns } from "./turns.js";

/** The connection of a transaction and those inside it, for as long as they keep to the limits. */
export class Lease {
  /** Rejects when a limit has passed. */
  readonly expiry: Promise<never>;
  private readonly timer: NodeJS.Timeout;
  private readonly deadline: number;
  private expire!: (reason: string) => void;
  private expired?: Error;
  private isRunning = false;

  constructor(
    private readonly session: Session,
    private readonly limits: Limits,
  ) {
    this.expiry = new Promise((_, reject) => {
      this.expire = (reason) =>
        reject((this.expired ??= new Error(`The transaction was rolled back, as it ${reason}.`)));
    });
    this.deadline = performance.now() + limits.transaction * 1000;
    this.timer = setTimeout(() => {
      if (!this.isRunning) this.expire(`ran no statement for ${limits.pause} seconds`);
    }, limits.pause * 1000);
  }

  async execute(command: Command, want: Want): Promise<Outcome> {
    if (performance.now() > this.deadline) {
      this.expire(`took more than ${this.limits.transaction} seconds`);
    }
    if (this.expired) throw this.expired;
    this.isRunning = true;
    try {
      return await this.session.execute(command, want);
    } finally {
      this.isRunning = false;
      this.timer.refresh();
    }
  }

  end(): void {
    clearTimeout(this.timer);
    this.expired ??= new Error(ENDED);
  }
}

const ENDED = "The transaction has ended. Await each statement inside db.transaction.";

/** A transaction, or a savepoint in its parent. */
export class Transaction {
  state: "open" | "done" | "failed" = "open";
  /** Keeps the statements of this one out of a savepoint that is open beside them. */
  private readonly turns = new Turns();

  constructor(
    private readonly lease: Lease,
    readonly parent?: Transaction,
  ) {}

  isWithin(other: Transaction): boolean {
    return this === other || !!this.parent?.isWithin(other);
  }

  execute(command: Command, want: Want): Promise<Outcome> {
    return this.inTurn(() => this.lease.execute(command, want));
  }

  /** Ends once `work`, and every statement that it started, has. */
  async perform<T>(work: (transaction: Transaction) => T | Promise<T>): Promise<T> {
    try {
      const result = await work(this);
      this.state = "done";
      return result;
    } catch (error) {
      this.state = "failed";
      throw error;
    } finally {
      await this.turns.during(() => undefined);
    }
  }

  nest<T>(work: (transaction: Transaction) => T | Promise<T>): Promise<T> {
    const control = (verb: string): Promise<Outcome> =>
      this.lease.execute({ text: `${verb} SAVEPOINT mote`, values: [], verb }, "query");
    return this.inTurn(async () => {
      await control("");
      try {
        const result = await new Transaction(this.lease, this).perform(work);
        await control("RELEASE");
        return result;
      } catch (error) {
        // If this fails, the whole transaction is lost, and its commit says so.
        await control("ROLLBACK TO")
          .then(() => control("RELEASE"))
          .catch(() => undefined);
        throw error;
      }
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.state === "open" ? this.turns.during(work) : Promise.reject(new Error(ENDED));
  }
}
