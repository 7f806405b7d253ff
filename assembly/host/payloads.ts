// Text, bytes, forms and files on their way to and from the browser.
import { Value } from "../base/value";

export declare function valueToResult(value: Value): void;
/** Makes the result a copy of these bytes. */
export declare function bytesToResult(start: usize, length: i32): void;
export declare function resultByteLength(): i32;
export declare function copyResultBytes(destination: usize): void;
/** Replaces the result, which is bytes, with their text. `type` is a media type, for its charset. */
export declare function decodeResult(type: string): void;
/** Replaces the result, which is text, with the value that it stands for as JSON, or throws. */
export declare function parseResult(): void;

/** Adds to a list that the next function to need one takes. */
export declare function pushPair(name: string, value: string): void;
export declare function pushFilePair(name: string, file: usize): void;
/** Makes the result a `FormData` of the pushed pairs. */
export declare function pairsToForm(): void;
/** Makes the result the pushed pairs as a query string. */
export declare function pairsToQuery(): void;

/**
 * Offers the number of entries in the form of a held event or element, and then for each its name,
 * whether it is a file, and its value. The result must be the event's submitter.
 */
export declare function offerFormEntries(handle: usize): void;
/**
 * Offers the number of files of a held event or element, and then each file. The result must be the
 * files that the event has dropped, if any.
 */
export declare function offerFiles(handle: usize): void;
/** The handle under which the file that is the result was last held, or 0 if that is released. */
export declare function handleOfFile(): usize;
export declare function holdFile(handle: usize): void;
export declare function fileToResult(handle: usize): void;
