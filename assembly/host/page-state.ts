// What a server passed to the page. Only builds for a server, or for its pages, import these.

/** Makes the page's data the result. */
export declare function readPageData(): void;

/** Makes the result the value that the server has for a resource's URL, if it has one. */
export declare function readResource(url: string): bool;

/** Throws the last error that was caught, as one about the value that `source` names. */
export declare function throwMisfit(source: string): void;
