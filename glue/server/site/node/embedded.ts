// What the start-up code of an executable tells the site inside it.

/** The key, for `Symbol.for`, of a global that holds the files of `dist/client` by their URL paths. */
export const EMBEDDED_FILES = "mote-dom.embedded-files";

type Files = Map<string, Uint8Array<ArrayBuffer>>;

/** Undefined outside an executable. */
export function embeddedFiles(): Files | undefined {
  return (globalThis as Record<symbol, Files | undefined>)[Symbol.for(EMBEDDED_FILES)];
}
