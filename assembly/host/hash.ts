/** Makes the result the page's hash. */
export declare function readHash(): void;
/** Replaces the result, a URL, with its hash. No result stands for the page's URL. */
export declare function hashOfResult(): void;
export declare function writeHash(hash: string): void;
