// `db`, over either engine.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Database, Queries } from "../base/types.js";
import { commandsOf } from "./commands.js";
import type { Command, Dialect, Engine, Limits, Outcome, Want } from "./engine.js";
import { Lease, Transaction } from "./transaction.js";

type Work<T> = (transaction: Transaction) => T | Promise<T>;

export function databaseOf(kind: Dialect, engine: Engine, limits: Limits): Database {
  const running = new AsyncLocalStorage<Transaction>();

  /** The transaction that a call joins. `own` is that of the `tx` which was called, if any. */
  function joined(own?: Transaction): Transaction | undefined {
    let current = running.getStore();
    if (own && own.state !== "open") return own;
    // What outlives a commit, such as a timer, is on its own. What outlives a failure is refused.
    while (current?.state === "done") current = current.parent;
    return own && !current?.isWithin(own) ? own : current;
  }

  async function transact<T>(parent: Transaction | undefined, work: Work<T>): Promise<T> {
    const inside: Work<T> = (transaction) => running.run(transaction, work, transaction);
    if (parent) return parent.nest(inside);
    const session = await engine.acquire();
    let lease: Lease | undefined;
    try {
      await session.begin();
      lease = new Lease(session, limits);
      const result = await Promise.race([lease.expiry, new Transaction(lease).perform(inside)]);
      lease.end();
      await session.commit();
      return result;
    } finally {
      lease?.end();
      await session.release();
    }
  }

  async function alone(command: Command, want: Want): Promise<Outcome> {
    const session = await engine.acquire();
    try {
      return await session.execute(command, want);
    } finally {
      await session.release();
    }
  }

  async function execute(commands: Command[], want: Want, within?: Transaction): Promise<Outcome> {
    if (commands.length < 2) {
      if (!commands.length) return { rows: [], changes: 0 };
      return within ? within.execute(commands[0], want) : alone(commands[0], want);
    }
    // SQLite ignores or refuses some pragmas in a transaction, and schemas often have them at an end.
    if (commands[0].verb === "PRAGMA") {
      await execute(commands.slice(0, 1), want, within);
      return execute(commands.slice(1), want, within);
    }
    if (commands.at(-1)!.verb === "PRAGMA") {
      const { changes } = await execute(commands.slice(0, -1), want, within);
      return { ...(await execute(commands.slice(-1), want, within)), changes };
    }
    return transact(within, async (transaction) => {
      const total: Outcome = { rows: [], changes: 0 };
      for (const command of commands) {
        const { rows, changes } = await transaction.execute(command, want);
        total.rows = rows;
        total.changes += changes;
      }
      return total;
    });
  }

  function queriesOf(own?: Transaction): Queries & Pick<Database, "transaction"> {
    const statement =
      <Result>(want: Want, pick: (outcome: Outcome) => Result) =>
      async (sql: unknown, ...rest: unknown[]): Promise<Result> =>
        pick(await execute(commandsOf(kind, sql, rest), want, joined(own)));
    return {
      query: statement("query", ({ rows }) => rows),
      get: statement("get", ({ rows }) => rows.at(0)),
      run: statement("run", ({ changes }) => ({ changes })),
      async transaction(work) {
        if (typeof work !== "function") throw new TypeError("db.transaction takes a function.");
        return transact(joined(own), (transaction) => work(queriesOf(transaction)));
      },
    };
  }

  return { kind, ...queriesOf() };
}
