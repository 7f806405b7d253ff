// Globals that the compiler provides but its own declarations leave out. Only tsc reads this file.

declare function __new(size: usize, classId: u32): usize;
declare function __visit(object: usize, cookie: u32): void;
declare function __visit_globals(cookie: u32): void;
declare function __visit_members(object: usize, cookie: u32): void;

/** Defined by the tests, to make the collector run at nearly every allocation. */
declare const MOTE_GC_STRESS: i32;
