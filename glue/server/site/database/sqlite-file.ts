// Opens a SQLite file so that a killed process neither loses a commit nor leaves half of one.
//
// The driver never plays a rollback journal back: it takes its own lock for that of a writer at
// work. A write-ahead log is recovered properly, but with this driver only one connection can have
// it open. So the file is closed whenever it is idle, or another process asks for it.
import { existsSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Database as Connection } from "node-sqlite3-wasm";
import { FileClaim } from "./file-claim.js";

export class SqliteFile {
  readonly claim: FileClaim;
  private readonly path: string;

  constructor(path: string) {
    mkdirSync(dirname(path), { recursive: true });
    // Two links to one file must share one lock and one log.
    this.path = existsSync(path) ? realpathSync(path) : path;
    this.claim = new FileClaim(this.path);
  }

  /** `pragmas` are those that the site has set on earlier connections. */
  async open(Driver: typeof Connection, pragmas: string[], seconds: number): Promise<Connection> {
    await this.claim.take(seconds);
    let connection: Connection | undefined;
    try {
      if (statSync(`${this.path}-journal`, { throwIfNoEntry: false })?.size) {
        throw new Error("another program has an unfinished write. Let sqlite3 read it once");
      }
      connection = new Driver(this.path);
      connection.exec("PRAGMA locking_mode = EXCLUSIVE");
      if (connection.get("PRAGMA journal_mode")?.journal_mode !== "wal") {
        // The switch itself must leave no rollback journal.
        connection.exec("PRAGMA journal_mode = OFF; PRAGMA journal_mode = WAL");
      }
      for (const pragma of ["PRAGMA synchronous = FULL", ...pragmas]) connection.exec(pragma);
      return connection;
    } catch (error) {
      this.close(connection);
      throw new Error(`Could not open ${this.path}: ${(error as Error).message}.`);
    }
  }

  close(connection: Connection | undefined): void {
    try {
      connection?.close();
    } finally {
      this.claim.release();
    }
  }
}
