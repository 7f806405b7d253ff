// docs/mote-files.md states these.

/** In characters. */
export const MAX_FILE_LENGTH = 256 * 1024;

/** An included HTML or text file is one string to the compiler, and so may be larger. */
export const MAX_INCLUDED_LENGTH = 1024 * 1024;

/** The compiler recurses for each level of markup, and for each level of an expression. */
export const MAX_DEPTH = 64;

/** Counted after parsing, since HTML's rules for misnested tags can make many elements from few. */
export const MAX_ELEMENTS = 10_000;
