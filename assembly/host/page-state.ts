// What a server passed to the page. Only builds for a server, or for its pages, import these.

/** Makes the page's data the result. */
export declare function readPageData(): void;

/** Makes the result the value that the server has for a resource's URL, if it has one. */
export declare function readResource(url: string): bool;
