// What a tree gives to the document around it: head tags, styles, icons and scripts.
import { Scope } from "../base/scope";
import { Value } from "../base/value";

/** A `Writer` that adds the class for a rule, and the rule if it is new. */
export declare function writeCSS(selector: string, rules: Value): void;

/** True the first time that the page, or the HTML being written, meets this component class. */
export declare function claimClass(classId: u32): bool;
export declare function provideCSS(sheet: string): void;
/** `id` is empty for markup that names its own icons. */
export declare function provideIcons(id: string, markup: string): void;
/** Runs the script at the commit. */
export declare function provideScript(classId: u32, script: string): void;

/** Like `openRoot`, for the document's head. */
export declare function openHead(mount: Scope): void;
/** In HTML, collects what is written until the matching `closeElement` for the head. */
export declare function beginHead(): void;
