// Each makes the result a number's text, as JavaScript writes it.
export declare function formatNumber(value: f64): void;
export declare function formatFixed(value: f64, digits: i32): void;
