import type { Drivers } from "../base/drivers.js";
import type { Database } from "../base/types.js";
import { readAddress } from "./address.js";
import { LIMITS, type Engine, type Limits } from "./engine.js";
import { postgresEngine } from "./postgres.js";
import { databaseOf } from "./queries.js";
import { SqliteEngine } from "./sqlite.js";

export interface OpenDatabase {
  db: Database;
  close(): Promise<void>;
}

/** Nothing is loaded, opened or created until the first statement. */
export function openDatabase(
  address: string | undefined,
  home: string,
  drivers: Drivers,
  limits: Limits = LIMITS,
): OpenDatabase {
  const { kind, place } = readAddress(address, home);
  const engine =
    kind === "postgres"
      ? postgresEngine(place, drivers, limits)
      : new SqliteEngine(place, drivers, limits);
  let closing: Promise<void> | undefined;
  const untilClosed: Engine = {
    acquire: () =>
      closing ? Promise.reject(new Error("The database has been closed.")) : engine.acquire(),
    close: () => (closing ??= engine.close()),
  };
  const db = databaseOf(kind, untilClosed, limits);
  return { db, close: untilClosed.close };
}
