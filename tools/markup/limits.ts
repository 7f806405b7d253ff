// docs/mote-files.md states these.

/** In characters. */
export const MAX_FILE_LENGTH = 256 * 1024;

/** An included HTML or text file is one string to the compiler, and so may be larger. */
export const MAX_INCLUDED_LENGTH = 1024 * 1024;

/** The compiler recurses for each level of markup, and for each level of an expression. */
export const MAX_DEPTH = 64;

/**
 * Elements, attributes and `{{ }}`, each of which becomes a call. Counted after parsing, since
 * HTML's rules for misnested tags can make many elements from few.
 */
export const MAX_PARTS = 10_000;

/** On one tag. The parser compares each with all those before it. */
export const MAX_ATTRIBUTES = 256;
