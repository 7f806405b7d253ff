// The host keeps a position in the page. `openElement` creates an element there, or finds the one
// to patch, and each function up to `closeElement` applies to it. Most are `Writer`s, so they take
// a name even where they have no use for one.
import { Value } from "../base/value";

export declare function openElement(tag: string, key: Value): void;
export declare function closeElement(): void;

/** A keyed fragment, which `closeRegion` ends. */
export declare function openFragment(key: Value): void;

/** Reports a tag name that cannot be used, and returns false. */
export declare function checkTag(tag: string): bool;

/** From now on, a new element's namespace is worked out from its parent. */
export declare function enableNamespaces(): void;

export declare function writeText(name: string, text: Value): void;
export declare function writeMarkup(name: string, markup: Value): void;

/** For a name that is known to be harmless, and whose `false` means absent. */
export declare function writePlainAttribute(name: string, value: Value): void;
/** For a name that is known to be harmless, and whose bools print as words. */
export declare function writeEnumeratedAttribute(name: string, value: Value): void;
/** Checks the name and the value. */
export declare function writeAttribute(name: string, value: Value): void;
/** Checks only that the name is well formed. */
export declare function writeUnsafeAttribute(name: string, value: Value): void;

export declare function writeClass(name: string, names: Value): void;
export declare function writeClassIf(names: string, condition: Value): void;
export declare function writeStyle(name: string, value: Value): void;

export declare function writeProperty(name: string, value: Value): void;
/** `name` is "value" or "checked". */
export declare function writeFieldState(name: string, value: Value): void;
