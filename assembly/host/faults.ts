/** Calls `callback(argument)`. If that traps, keeps the error and returns false. */
export declare function invokeAndCatch(callback: usize, argument: usize): bool;
/** Says in which component the last trap was, for the report. Only debug builds import this. */
export declare function nameCaught(component: string): void;
export declare function reportCaught(): void;
export declare function throwCaught(): void;
/** Makes the result the message of the error that `invokeAndCatch` kept. */
export declare function caughtMessage(): void;

export declare function reportTooDeep(limit: i32): void;
/** Throws. */
export declare function reportPastLimit(limit: i32): void;
export declare function reportFragmentSetting(name: string): void;
/** `name` is a component's class in a debug build, and empty in a release. */
export declare function reportPlacedTwice(name: string): void;
export declare function reportEndlessUpdates(name: string): void;
