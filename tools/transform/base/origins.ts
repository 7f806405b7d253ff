// Tells whose code a file is.
import type * as as from "assemblyscript";
import asc from "assemblyscript/asc";

/** Starts the compiler's name for each file in Mote's `assembly/`. */
export const MOTE_LIBRARY = "~lib/mote-dom/assembly/";

/** The standard library needs no rewriting, and is most of the text in a small app. */
export function isStandardLibrary(source: as.Source): boolean {
  const path = source.internalPath;
  return path.startsWith("~lib/") && Object.hasOwn(asc.libraryFiles, path.slice("~lib/".length));
}

export function isMoteSource(source: as.Source): boolean {
  return source.internalPath.startsWith(MOTE_LIBRARY);
}

/** The app's own files, and those of the npm packages that it uses. */
export function isAppSource(source: as.Source): boolean {
  const isMadeUp = /^(~lib\/)?~mote/.test(source.internalPath) || source.isNative;
  return !isMadeUp && !isStandardLibrary(source) && !isMoteSource(source);
}

export function isAppElement(element: as.DeclaredElement): boolean {
  return isAppSource(element.declaration.range.source);
}

/** Whether the app's author wrote this, which leaves out npm packages too. */
export function isAuthored({ source }: as.Range): boolean {
  // The compiler makes a few ranges that have no source.
  return !!source && !source.internalPath.startsWith("~");
}
