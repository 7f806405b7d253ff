// Questions about the whole program, which the transform answers with a constant. Code behind a
// false answer is removed, and that is how an unused feature comes to cost nothing.

/** Whether a class of the app has a method of this name. `name` must be a literal. */
export declare function appDefines(name: string): bool;

/** Whether anything in the program calls `target`, which must be the name of a function. */
export declare function appCalls<T>(target: T): bool;

/** Whether this is a `--debug` build. */
export declare function isDebugBuild(): bool;
