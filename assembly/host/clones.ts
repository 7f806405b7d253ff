import { Value } from "../base/value";

export const enum OldRow {
  None,
  Open,
  Copy,
}

/** Like `openElement`, but returns false instead of making a new element. */
export declare function openOldElement(tag: string, key: Value): bool;

/**
 * Like `openOldElement`, for one with a key. If that is a copy whose holes are all still there, it
 * waits for `reopenClone`.
 */
export declare function openOldRow(tag: string, key: Value): OldRow;

/** Opens the copy to fill its holes again, if it has this shape. Else opens it as any old element. */
export declare function reopenClone(shape: f64): bool;

/** Starts a template for `shape`, if this is the time to make one. The element functions draw it. */
export declare function openTemplate(shape: f64): bool;
/** Makes a hole of the text that was just written, or else of the element that was just opened. */
export declare function markHole(): void;
export declare function closeTemplate(): void;

/** Puts a copy of the template for `shape` at the current position, if there is one. */
export declare function openClone(shape: f64, tag: string, key: Value): bool;
export declare function closeClone(): void;

// Each of these takes the copy's next hole. So does `writeListener`, if no hole is open.
export declare function fillText(name: string, text: Value): void;
/** Opens the element for its settings, or opens the place of the text for any content. */
export declare function openHole(key: Value): void;
export declare function closeHole(): void;
