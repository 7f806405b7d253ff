// The transform writes the code for each call of these, to suit `T`: see tools/transform/json/.

/** Calls the function of reader.ts that reads a `T`. */
export declare function readAs<T>(): T;

/** Allocates a `T` without its constructor. Every field is zero. */
export declare function allocate<T>(): T;

/** Sets each field from `readField`, or from its initialiser if the source lacks it. */
export declare function readFields<T>(object: T): void;

/** Calls the function of writer.ts that writes a `T`. */
export declare function writeAs<T>(value: T): void;

/** Calls `writeField` for each field. */
export declare function writeFields<T>(object: T): void;
