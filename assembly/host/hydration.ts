// Only a build for pages that a server wrote imports these.

/** Whether the next element will be looked for among the server's nodes. */
export declare function isAdopting(): bool;

/** Say what that element has, to tell it from its siblings. `text` is null if it is not known. */
export declare function expectAttribute(name: string, text: string | null): void;
export declare function expectChild(tag: string): void;
