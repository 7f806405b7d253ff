// The transform writes the code for each call of these: see tools/transform/islands/generators.ts.
// An argument is compiled once for each use, so it must be a plain variable.
/* eslint-disable @typescript-eslint/no-unused-vars -- the transform reads each `T` */
import { Component } from "../dom/component";

/** Whether a `T` has no contents that can cross: a function, an element, a `Ref`. */
export declare function isOpaque<T>(): bool;

/** Calls the function of save.ts for the contents of a `T`. */
export declare function saveContents<T>(address: usize): void;

/** Calls `saveField` for each field. */
export declare function saveFields<T>(address: usize): void;

/** Calls `noteVariable` for each top-level variable that the browser has too. */
export declare function noteVariables(): void;

/** Calls the function of restore.ts for the contents of a `T`. Without `old`, that makes one. */
export declare function restoreContents<T>(old: usize): usize;

/** Calls `restoreField` or `restoreSignal` for each field. */
export declare function restoreFields<T>(address: usize): void;

/** Makes the island that is due, or gives null if the module has none of its name. */
export declare function makeIsland(): Component | null;
