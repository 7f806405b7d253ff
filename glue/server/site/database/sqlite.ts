import type { Database as Connection } from "node-sqlite3-wasm";
import { loadDriver, type Drivers } from "../base/drivers.js";
import { IN_MEMORY } from "./address.js";
import type { Command, Engine, Limits, Outcome, Session, Want } from "./engine.js";
import { SqliteFile } from "./sqlite-file.js";
import { Turns } from "./turns.js";

/** How often to see whether the file can be closed. */
const CHECK_MS = 100;
const SETS_PRAGMA = /\bpragma\s+(?:\w+\.)?(\w+)\s*[=(]\s*['"]?([\w-]*)/i;
/** Safety after a crash rests on these. */
const FIXED_PRAGMAS = new Map([
  ["journal_mode", "wal"],
  ["locking_mode", "exclusive"],
]);
/** Those that a connection forgets, and so are set again on the next. */
const CONNECTION_PRAGMAS = new Set([
  "foreign_keys",
  "synchronous",
  "cache_size",
  "temp_store",
  "recursive_triggers",
  "case_sensitive_like",
  "secure_delete",
  "query_only",
  "trusted_schema",
  "legacy_alter_table",
  "ignore_check_constraints",
  "max_page_count",
]);

function outcomeOf(connection: Connection, { text, values, verb }: Command, want: Want): Outcome {
  if (want === "get" && verb === "SELECT") {
    const row = connection.get(text, values);
    return { rows: row ? [row] : [], changes: 0 };
  }
  if (want !== "run") return { rows: connection.all(text, values), changes: 0 };
  // After a statement that changes no rows, changes() still tells of the one before.
  const { before } = connection.get("SELECT total_changes() AS before")!;
  connection.all(text, values);
  const after = connection.get("SELECT total_changes() AS total, changes() AS own")!;
  return { rows: [], changes: after.total === before ? 0 : Number(after.own) };
}

/** One connection, which statements and transactions take turns at. */
export class SqliteEngine implements Engine {
  private readonly turns = new Turns();
  private readonly pragmas = new Map<string, string>();
  private Driver?: typeof Connection;
  private file?: SqliteFile;
  private connection?: Connection;
  private timer?: NodeJS.Timeout;
  private wasUsed = false;
  private isClosing = false;

  constructor(
    private readonly path: string,
    private readonly drivers: Drivers,
    private readonly limits: Limits,
  ) {}

  async acquire(): Promise<Session> {
    const endTurn = await this.turns.take(this.limits.wait);
    try {
      this.wasUsed = true;
      return this.sessionOf((this.connection ??= await this.open()), endTurn);
    } catch (error) {
      endTurn();
      throw error;
    }
  }

  close(): Promise<void> {
    this.isClosing = true;
    return this.turns.during(() => {
      const { connection, file } = this;
      clearInterval(this.timer);
      this.connection = undefined;
      this.isClosing = false;
      if (file && connection) file.close(connection);
      else connection?.close();
    });
  }

  private async open(): Promise<Connection> {
    type Module = typeof import("node-sqlite3-wasm");
    this.Driver ??= (await loadDriver<Module>(this.drivers, "sqlite")).Database;
    if (this.path === IN_MEMORY) return new this.Driver();
    const file = (this.file ??= new SqliteFile(this.path));
    const connection = await file.open(this.Driver, [...this.pragmas.values()], this.limits.wait);
    this.timer = setInterval(() => {
      const mayKeep = file.claim.renew() && this.wasUsed && !file.claim.isWanted;
      this.wasUsed = false;
      // All commits are in the log already, and a fault that lasts shows at the next opening.
      if (!mayKeep && !this.isClosing) this.close().catch(() => undefined);
    }, CHECK_MS);
    return connection;
  }

  private sessionOf(connection: Connection, endTurn: () => void): Session {
    let hasBegun = false;
    // After "OR ROLLBACK" or a full disk, each further statement would be committed by itself.
    const checkOpen = (): void => {
      if (!hasBegun || connection.inTransaction) return;
      throw new Error("The transaction was rolled back, as one of its statements failed.");
    };
    return {
      execute: async (command, want) => {
        checkOpen();
        if (command.verb === "PRAGMA") return this.runPragma(connection, command, want);
        return outcomeOf(connection, command, want);
      },
      async begin() {
        connection.exec("BEGIN");
        hasBegun = true;
      },
      async commit() {
        checkOpen();
        connection.exec("COMMIT");
      },
      release: async () => {
        try {
          if (connection.inTransaction) connection.exec("ROLLBACK");
        } catch {
          // Nobody may get a connection with this transaction still open, and closing ends it.
          this.connection = undefined;
          clearInterval(this.timer);
          this.file?.close(connection);
        } finally {
          endTurn();
        }
      },
    };
  }

  private runPragma(connection: Connection, command: Command, want: Want): Outcome {
    const [, name = "", value] = SETS_PRAGMA.exec(command.text.toLowerCase()) ?? [];
    const fixed = FIXED_PRAGMAS.get(name);
    if (fixed && value !== fixed) {
      throw new Error(`PRAGMA ${name} must stay ${fixed}, or a crash could damage the database.`);
    }
    const outcome = outcomeOf(connection, command, want);
    if (CONNECTION_PRAGMAS.has(name) && !connection.inTransaction) {
      this.pragmas.set(name, command.text);
    }
    return outcome;
  }
}
