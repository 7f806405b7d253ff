// What SQLite and PostgreSQL each provide.
import type { Database, Row } from "../base/types.js";

export type Dialect = Database["kind"];
export type BoundValue = string | number | bigint | boolean | Uint8Array | null;

/** One statement, with the placeholders of its dialect. */
export interface Command {
  text: string;
  values: BoundValue[];
  /** Its first word, in capitals. */
  verb: string;
}

/** The method that was called, since each needs only a part of the outcome. */
export type Want = "query" | "get" | "run";

export interface Outcome {
  rows: Row[];
  changes: number;
}

/** A connection that nobody else uses until it is released. */
export interface Session {
  execute(command: Command, want: Want): Promise<Outcome>;
  begin(): Promise<void>;
  /** Throws unless all of the transaction was kept. */
  commit(): Promise<void>;
  /** Rolls back a transaction that is still open. Never rejects. */
  release(): Promise<void>;
}

export interface Engine {
  acquire(): Promise<Session>;
  close(): Promise<void>;
}

/** In seconds. */
export interface Limits {
  /** From one statement of a transaction to the next. */
  pause: number;
  /** Of a whole transaction. */
  transaction: number;
  /** For a connection. Longer than `pause`, so that those behind a stuck transaction get through. */
  wait: number;
}

export const LIMITS: Limits = { pause: 10, transaction: 300, wait: 20 };
