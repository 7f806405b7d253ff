import type { Drivers } from "../drivers.js";
import type { Database } from "../types.js";

export interface OpenDatabase {
  db: Database;
  close(): Promise<void>;
}

/** Nothing is loaded, opened or created until the first statement. */
export declare function openDatabase(
  address: string | undefined,
  home: string,
  drivers: Drivers,
): OpenDatabase;
