import type * as as from "assemblyscript";
import { override } from "../base/hooks.js";

interface ProgramInternals {
  lookupForeignFile(path: string, otherPath: string): as.File | null;
}

/**
 * The compiler fills the namespace of an `import * as` before it resolves `export { x } from`, and
 * so misses those behind an `export *`. Nearly all that "mote-dom" exports is of that kind.
 */
export function completeNamespaceImports(program: as.Program): void {
  const watched = new WeakSet<as.File>();
  override(program as unknown as ProgramInternals, "lookupForeignFile", (original, ...paths) => {
    const file = original(...paths);
    if (file && !watched.has(file)) {
      watched.add(file);
      lookUpLate(file);
    }
    return file;
  });
}

function lookUpLate(file: as.File): void {
  override(file, "asAliasNamespace", (original, ...args) => {
    const namespace = original(...args);
    override(
      namespace,
      "getMember",
      (getMember, name) => file.lookupExport(name) ?? getMember(name),
    );
    return namespace;
  });
}
