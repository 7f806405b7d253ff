// Builds a JavaScript value. Each `emit…` adds to the open container, or else sets the result.

/** Forgets what a writing that threw has left open. */
export declare function beginWriting(): void;

/** Throws if the object at `address` is open already, or if too many are. */
export declare function openContainer(address: usize): void;
/** Names the next value. */
export declare function emitKey(name: string): void;
/** Closes the container, and emits it. */
export declare function emitArray(): void;
/** Closes the container, and emits it. */
export declare function emitObject(): void;

export declare function emitString(text: string | null): void;
export declare function emitBool(value: bool): void;
export declare function emitInteger(value: f64): void;
export declare function emitInteger64(value: i64, signed: bool): void;
export declare function emitFloat(value: f64, single: bool): void;
