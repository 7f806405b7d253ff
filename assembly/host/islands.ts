import { Scope } from "../base/scope";
import { Value } from "../base/value";

// On the server.

/** Whether the walk is writing a page, as opposed to a string for `renderHTML()`. */
export declare function isWritingPage(): bool;
/** How many automatic ids the page has so far. */
export declare function countIds(): i32;
/** A `Writer` that marks the open element as an island, or as the start of one. */
export declare function openIsland(mark: string, record: Value): void;
/** Throws an error that explains a `Refusal`. */
export declare function refuseIsland(reason: i32, island: string, place: string): void;

// In the browser.

/** Calls `start` for each island of the page when it is due. The rest is about that island. */
export declare function watchIslands(start: (argument: usize) => void): void;
export declare function isIslandNamed(name: string): bool;
export declare function reportUnknownIsland(): void;
/** Opens a root that adopts the island's nodes. */
export declare function openIslandRoot(mount: Scope): void;
/** Follows the `closeRoot` of that root. */
export declare function closeIslandRoot(): void;

/** Takes the next token of the island's state. */
export declare function nextNumber(): f64;
/** Likewise, and makes it the result. */
export declare function nextString(): void;
/** Takes the next token only if it is `token`. */
export declare function skipToken(token: i32): bool;
/** True only the first time that it is asked about an address. */
export declare function claimObject(address: usize): bool;

/** Loads the page at `url` from the server. */
export declare function loadPage(url: string): void;
