// The linker (tools/compiler/link.ts) replaces these with literals for each app, so the minifier
// removes the branches that the app cannot reach.

/** True in a `--debug` build. */
declare const DEBUG: boolean;

/** `LINKED.name` is true when the app's wasm imports the host function `name`. */
declare const LINKED: Readonly<Record<string, boolean>>;

/** The address at which the module's static data, and so its string literals, end. */
declare const STATIC_DATA_END: number;

/** In a debug build, the source line for each range of wasm code: see tools/compiler/source-lines.ts. */
declare const SOURCE_LINES: [offset: number, place: string][];
