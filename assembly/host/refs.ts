import { Owned } from "../base/scope";
import { Value } from "../base/value";

/**
 * Once the open element is on the page, makes it the result and calls `callback(request)`. An
 * element is announced to each `site` only once.
 */
export declare function writeRef(site: u32, callback: usize, request: Owned): void;

/** Makes the result the element with this id, if there is one. */
export declare function findById(id: string): bool;

/** The anchor of the element that is the result, or 0 if it has none yet. */
export declare function anchorOfResult(): usize;
/** Holds the result until it leaves the page, and then calls `dispose(anchor)`. */
export declare function anchorResult(anchor: usize, dispose: usize): void;

export declare function setRefText(anchor: usize, text: Value): void;
export declare function setRefAttribute(anchor: usize, name: string, value: Value): void;
export declare function setRefField(anchor: usize, name: string, value: Value): void;
/** `on` is true to add, false to remove and null to toggle. */
export declare function setRefClass(anchor: usize, names: string, on: Value): void;
export declare function discardRef(anchor: usize): void;
