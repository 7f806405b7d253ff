// The host's part in writing a page on a server. It collects the bytes that assembly/server/ makes,
// and writes whatever needs more than the plain rules. glue/server/page/ is the other side.

/** How a tag is written, or the content of a root. */
export const enum Form {
  /** There is no such parent. */
  Missing,
  /** Nothing is written, as the server wants only an exported component. */
  Skipped,
  /** The host writes it, with all that it holds. */
  Special,
  Ordinary,
  Void,
}

export declare function formOfTag(tag: string): Form;

/** Begins the content for the element with this id. Reports a missing one. */
export declare function openPageRoot(parentId: string, replace: bool): Form;
export declare function closePageRoot(): void;

/** Adds UTF-8 to the page. */
export declare function addBytes(start: usize, length: usize): void;
/** Closes the open element, and adds only its attributes to the page. */
export declare function addAttributes(): void;
/** Adds to the page what the element functions have written. */
export declare function addWritten(): void;

/** The length of the page so far, or else of the open element's content. */
export declare function writtenLength(inPage: bool): usize;
/** Like `stampId`, for what was written since that length was `start`. */
export declare function stampIdFrom(start: usize, id: string, inPage: bool): void;

/** What the result is, when it is about to be read as a typed value. */
export const enum Passed {
  Value,
  /** JSON text that the server was given. */
  NewJSON,
  /** The same text as the last that was new. */
  SameJSON,
}

export declare function kindOfResult(): Passed;

/** Throws. A release keeps none of Mote's own messages, and this one must reach the server. */
export declare function reportOutOfMemory(): void;

export declare function choosePageStatus(status: i32): void;
