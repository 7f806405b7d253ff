/** Makes the result the value that `text` stands for, or throws. */
export declare function parseJSON(text: string): void;
/** Replaces the result with its JSON text. */
export declare function stringifyResult(): void;
/** Reports the error that the host last caught as the reason why some JSON was refused. */
export declare function reportBadJSON(): void;
