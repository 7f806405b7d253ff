// Binaryen's own name minifier picks the names itself and prints them to stdout. The glue's
// minifier has to pick them, so the import and export sections are rewritten here.

import {
  Reader,
  SECTION,
  editSections,
  encodeList,
  encodeName,
  encodeNumber,
  sections,
} from "./wasm-sections.js";

const FUNCTION_IMPORT = 0;
const MEMORY_IMPORT = 2;
const GLOBAL_IMPORT = 3;

export interface WasmImport {
  module: string;
  name: string;
}

function readImports(body: Uint8Array): (WasmImport & { type: number[]; pages?: number })[] {
  const reader = new Reader(body);
  return Array.from({ length: reader.number() }, () => {
    const [module, name, kind] = [reader.name(), reader.name(), reader.number()];
    if (kind === MEMORY_IMPORT) {
      const [hasMaximum, pages] = [reader.number(), reader.number()];
      if (hasMaximum) reader.number();
      return { module, name, type: [kind, 0, ...encodeNumber(pages)], pages };
    }
    if (kind !== FUNCTION_IMPORT && kind !== GLOBAL_IMPORT) {
      throw new Error(`The import ${module}.${name} is neither a function nor a global.`);
    }
    const type = kind === FUNCTION_IMPORT ? encodeNumber(reader.number()) : reader.take(2);
    return { module, name, type: [kind, ...type] };
  });
}

function importsOf(wasm: Uint8Array): ReturnType<typeof readImports> {
  const section = [...sections(wasm)].find(({ id }) => id === SECTION.import);
  return section ? readImports(section.body) : [];
}

/** The module's imports, in order, without its memory. */
export function listImports(wasm: Uint8Array): WasmImport[] {
  return importsOf(wasm)
    .filter(({ type }) => type[0] !== MEMORY_IMPORT)
    .map(({ module, name }) => ({ module, name }));
}

/** The least size of the memory that the module imports, if it does. */
export function importedPages(wasm: Uint8Array): number | undefined {
  return importsOf(wasm).find(({ type }) => type[0] === MEMORY_IMPORT)?.pages;
}

/**
 * Names import `n` "0"."n", so that the import object can be an array in an array. Renames the
 * exports by `exportNames`, and drops custom sections.
 */
export function shortenNames(
  wasm: Uint8Array,
  exportNames: ReadonlyMap<string, string>,
): Uint8Array {
  return editSections(wasm, ({ id, body }) => {
    if (id === SECTION.import) return numberImports(body);
    if (id === SECTION.export) return renameExports(body, exportNames);
    return id === SECTION.custom ? null : body;
  });
}

function numberImports(body: Uint8Array): Uint8Array {
  return encodeList(
    readImports(body).map(({ type }, index) => [
      ...encodeName("0"),
      ...encodeName(String(index)),
      ...type,
    ]),
  );
}

function renameExports(body: Uint8Array, names: ReadonlyMap<string, string>): Uint8Array {
  const reader = new Reader(body);
  return encodeList(
    Array.from({ length: reader.number() }, () => {
      const [name, kind, index] = [reader.name(), reader.number(), reader.number()];
      return [...encodeName(names.get(name) ?? name), kind, ...encodeNumber(index)];
    }),
  );
}
