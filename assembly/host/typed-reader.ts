// A cursor over a JavaScript value. An `expect…` function throws, naming the path, unless the value
// at the cursor is of its kind.

/** Starts a reading, which may be inside another: a field's initialiser can run any code. */
export declare function beginReading(): void;
/** Puts the cursor on the result. */
export declare function readFromResult(): void;
/** Goes back to the outer reading, wherever the cursor is. */
export declare function endReading(): void;

/** Whether the object at the cursor has this property of its own. */
export declare function hasField(name: string): bool;
export declare function enterField(name: string): void;
export declare function enterItem(index: i32): void;
/** Enters one of the properties that `expectEntries` counted, and makes the result its name. */
export declare function enterEntry(index: i32): void;
/** Undoes the last `enter…`. */
export declare function leaveValue(): void;

/** Whether the value is null or missing. */
export declare function isAbsent(): bool;
export declare function expectBool(): bool;
export declare function expectInteger(min: f64, max: f64): f64;
export declare function expectInteger64(signed: bool): i64;
export declare function expectFloat(single: bool): f64;
/** Makes the result the string. */
export declare function expectString(): void;
/** Gives the length. */
export declare function expectArray(): i32;
export declare function expectObject(): void;
/** Like `expectObject`, and gives the number of properties. */
export declare function expectEntries(): i32;
