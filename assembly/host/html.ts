/**
 * Calls `callback(argument)` with the element functions writing text instead of nodes, and makes
 * that text the result.
 */
export declare function beginHTML(callback: usize, argument: usize): void;
