import { readStored, removeStored, writeStored } from "../host/storage";
import { takeStringOrNull } from "./result";

/** The browser's `localStorage`. When that is full or disabled, a call reports why and fails. */
export namespace storage {
  /** The text stored under `key`. Null if there is none, or if storage is disabled. */
  export function get(key: string): string | null {
    readStored(key);
    return takeStringOrNull();
  }

  /** Stores `text` under `key`. Returns false if it could not, and then the old text stays. */
  export function set(key: string, text: string): bool {
    return writeStored(key, text);
  }

  /** Removes the text under `key`, if there is any. Returns false if storage is disabled. */
  export function remove(key: string): bool {
    return removeStored(key);
  }
}
