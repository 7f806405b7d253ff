// What `site.database` and DATABASE_URL mean. A build's checks read them here too.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Dialect } from "./engine.js";

export const IN_MEMORY = ":memory:";

const DEFAULT_FILE = "data/site.sqlite";

/** `place` is a URL for PostgreSQL, and for SQLite an absolute path or {@link IN_MEMORY}. */
export function readAddress(
  address: string | undefined,
  home: string,
): { kind: Dialect; place: string } {
  const text = address?.trim() || DEFAULT_FILE;
  if (/^postgres(ql)?:\/\//i.test(text)) return { kind: "postgres", place: text };
  return { kind: "sqlite", place: sqlitePath(text, home) };
}

function sqlitePath(address: string, home: string): string {
  if (/^file:\/\//i.test(address)) return fileURLToPath(address);
  const path = address.replace(/^(sqlite3?|file):(\/\/)?/i, "");
  // Such an address is not shown, and not made the name of a file, since it may hold a password.
  if (!path || /:\/\/|(^|[\s;])(host|password|dbname)=/i.test(path)) {
    throw new Error("The database must be the path of a SQLite file, or a postgres:// URL.");
  }
  return path === IN_MEMORY ? path : resolve(home, path);
}
