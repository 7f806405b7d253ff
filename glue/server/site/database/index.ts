import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Drivers } from "../base/drivers.js";
import type { Database } from "../base/types.js";
import { LIMITS, type Engine, type Limits } from "./engine.js";
import { postgresEngine } from "./postgres.js";
import { databaseOf } from "./queries.js";
import { IN_MEMORY, SqliteEngine } from "./sqlite.js";

export interface OpenDatabase {
  db: Database;
  close(): Promise<void>;
}

const DEFAULT_FILE = "data/site.sqlite";

function sqlitePath(address: string, home: string): string {
  if (/^file:\/\//i.test(address)) return fileURLToPath(address);
  const path = address.replace(/^(sqlite3?|file):(\/\/)?/i, "");
  // Such an address is not shown, and not made the name of a file, since it may hold a password.
  if (!path || /:\/\/|(^|[\s;])(host|password|dbname)=/i.test(path)) {
    throw new Error("The database must be the path of a SQLite file, or a postgres:// URL.");
  }
  return path === IN_MEMORY ? path : resolve(home, path);
}

/** Nothing is loaded, opened or created until the first statement. */
export function openDatabase(
  address: string | undefined,
  home: string,
  drivers: Drivers,
  limits: Limits = LIMITS,
): OpenDatabase {
  const place = address?.trim() || DEFAULT_FILE;
  const isPostgres = /^postgres(ql)?:\/\//i.test(place);
  const engine = isPostgres
    ? postgresEngine(place, drivers, limits)
    : new SqliteEngine(sqlitePath(place, home), drivers, limits);
  let closing: Promise<void> | undefined;
  const untilClosed: Engine = {
    acquire: () =>
      closing ? Promise.reject(new Error("The database has been closed.")) : engine.acquire(),
    close: () => (closing ??= engine.close()),
  };
  const db = databaseOf(isPostgres ? "postgres" : "sqlite", untilClosed, limits);
  return { db, close: untilClosed.close };
}
