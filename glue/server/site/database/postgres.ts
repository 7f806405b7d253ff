import type { Pool, PoolClient } from "pg";
import { loadDriver, type Drivers } from "../base/drivers.js";
import type { Engine, Limits, Session } from "./engine.js";
import { exactInteger } from "./values.js";

type Driver = typeof import("pg");
type Parser = (text: string) => unknown;

const CHANGING = new Set(["INSERT", "UPDATE", "DELETE", "MERGE"]);

/** Gives values as SQLite does, where the driver's own choice differs. */
function parsersOf({ types }: Driver): (type: number) => Parser {
  const { INT8, NUMERIC, BYTEA, DATE, TIMESTAMP, TIMESTAMPTZ } = types.builtins;
  const instant = (text: string): string => {
    const date: unknown = types.getTypeParser(TIMESTAMPTZ)(text);
    return date instanceof Date ? date.toISOString() : text;
  };
  const own: Record<number, Parser> = {
    [INT8]: exactInteger,
    [NUMERIC]: (text) => {
      const whole = /^(-?\d+)(\.0*)?$/.exec(text);
      if (whole) return exactInteger(whole[1]);
      return Math.abs(+text) > Number.MAX_SAFE_INTEGER ? text : +text;
    },
    [BYTEA]: (text) => new Uint8Array(types.getTypeParser(BYTEA)(text)),
    [DATE]: (text) => text,
    [TIMESTAMPTZ]: instant,
    // A Date is written in UTC, and the driver would read it in this machine's zone.
    [TIMESTAMP]: (text) => instant(text.replace(/(?<=:[\d.]+)(?= BC$|$)/, "+00")),
  };
  return (type) => own[type] ?? types.getTypeParser(type);
}

function sessionOf(client: PoolClient): Session {
  let isInTransaction = false;
  let isBroken = false;
  return {
    async execute({ text, values }) {
      try {
        const { rows, command, rowCount } = await client.query(text, values);
        return { rows, changes: CHANGING.has(command) ? (rowCount ?? 0) : 0 };
      } catch (error) {
        // The server is about to hang up, and the pool must not hand this client out meanwhile.
        isBroken ||= (error as { severity?: string }).severity === "FATAL";
        throw error;
      }
    },
    async begin() {
      isInTransaction = true;
      await client.query("BEGIN");
    },
    async commit() {
      const { command } = await client.query("COMMIT");
      isInTransaction = false;
      if (command === "COMMIT") return;
      throw new Error(
        "The transaction was rolled back, as one of its statements failed. " +
          "To carry on after a failure, put that statement in a db.transaction of its own.",
      );
    },
    async release() {
      if (isInTransaction) await client.query("ROLLBACK").catch(() => (isBroken = true));
      client.release(isBroken);
    },
  };
}

export function postgresEngine(url: string, drivers: Drivers, limits: Limits): Engine {
  let opening: Promise<Pool> | undefined;

  async function open(): Promise<Pool> {
    const driver = await loadDriver<Driver>(drivers, "postgres");
    const pool = new driver.Pool({
      connectionString: url,
      connectionTimeoutMillis: limits.wait * 1000,
      keepAlive: true,
      allowExitOnIdle: true,
      types: { getTypeParser: parsersOf(driver) as Driver["types"]["getTypeParser"] },
    });
    // A lost connection fails its next statement or leaves the pool. Unheard, it ends the process.
    const ignore = (): void => undefined;
    return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  }

  return {
    async acquire() {
      const pool = await (opening ??= open());
      try {
        return sessionOf(await pool.connect());
      } catch (error) {
        // The error itself is left behind, since its fields may hold the URL.
        const { message, code } = error as NodeJS.ErrnoException;
        const advice = code === "ERR_INVALID_URL" ? ". Percent-encode the password" : "";
        throw new Error(`Could not connect to PostgreSQL: ${message || code}${advice}.`);
      }
    },
    async close() {
      const pool = await opening?.catch(() => undefined);
      await pool?.end();
    },
  };
}
