import type { ServerCode, ServerFile } from "./manifest.js";

const NONE: ServerCode = {};
const loaded = new WeakMap<ServerFile, ServerCode>();

/** Asks for a module once, since an `import()` is slow even when Node has it already. */
export async function codeOf(source: ServerFile): Promise<ServerCode> {
  if (!source.code) return NONE;
  if (!loaded.has(source)) loaded.set(source, await source.code());
  return loaded.get(source)!;
}

/** The same at once, if it has been asked for before. */
export function loadedCode(source: ServerFile): ServerCode | undefined {
  return source.code ? loaded.get(source) : NONE;
}

/** The export `name`, if there is one. */
export function functionIn<F = (...args: unknown[]) => unknown>(
  code: ServerCode,
  name: string,
  { file }: ServerFile,
): F | undefined {
  const value = code[name];
  if (value === undefined || typeof value === "function") return value as F | undefined;
  throw new TypeError(`The export ${name} of ${file} must be a function.`);
}

/** The value that the innermost of `sources` gives to a switch such as `auth`. */
export async function switchIn(sources: ServerFile[], name: string): Promise<boolean | undefined> {
  for (const source of sources.toReversed()) {
    const value = (await codeOf(source))[name];
    if (typeof value === "boolean") return value;
    if (value === undefined) continue;
    throw new TypeError(`The export ${name} of ${source.file} must be true or false.`);
  }
  return undefined;
}
