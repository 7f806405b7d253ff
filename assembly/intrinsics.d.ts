// Globals that the compiler provides but its own declarations leave out. Only tsc reads this file.

declare function __new(size: usize, classId: u32): usize;
declare function __visit(object: usize, cookie: u32): void;
declare function __visit_globals(cookie: u32): void;
declare function __visit_members(object: usize, cookie: u32): void;

/** Defined by the tests, to make the collector run at nearly every allocation. */
declare const MOTE_GC_STRESS: i32;

// Each of these is defined in one kind of build: see tools/compiler/build-app.ts.
/** The app runs under Node. */
declare const MOTE_SERVER: bool;
/** The app runs under Node, and writes whole pages for `mote-dom/server`. */
declare const MOTE_WRITES_PAGES: bool;
/** The app runs in a page that a server wrote. */
declare const MOTE_HYDRATES: bool;
/** It does so, and holds only its islands. */
declare const MOTE_ISLANDS: bool;
/** The app runs in the dev server's page, and keeps its state across edits. */
declare const MOTE_RELOADS: bool;
