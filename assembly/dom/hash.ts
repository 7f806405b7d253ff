import { takeString } from "../core/result";
import { hashOfResult, readHash, writeHash } from "../host/hash";
import { readProperty } from "../host/objects";
import { Event } from "./event";
import { listenOn } from "./listener";

/** The hash of the page's URL, with its `#` and still percent-encoded, or "" if it has none. */
export function getHash(): string {
  readHash();
  return takeString();
}

/** Goes to `hash`, given with or without its `#`. That adds an entry to the history. */
export function setHash(hash: string): void {
  writeHash(hash);
}

/**
 * Calls `handler` with the new hash after each change, until the component whose code calls this
 * is unmounted. It is not called for the hash that the page has now.
 */
export function onHashChange(handler: (hash: string) => void): void {
  listenOn(null, "hashchange", (event: Event): void => {
    // The event comes later than its change, so the page's URL may have moved on.
    readProperty(changetype<usize>(event), "newURL");
    hashOfResult();
    handler(takeString());
  });
}
