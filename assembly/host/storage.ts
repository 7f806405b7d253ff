// Each of these reports why it failed.

/** Makes the result the stored text, or nothing. */
export declare function readStored(key: string): void;
export declare function writeStored(key: string, text: string): bool;
export declare function removeStored(key: string): bool;
