// A missing export would otherwise be reported at a line of minified glue, or not until it is called.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "rolldown/utils";
import { BuildError } from "../files/build-error.js";
import type { ScriptExport } from "../compiler/interop/script-imports.js";
import { readTextFile } from "../files/text-file.js";

/** Gives the id of the module that `importer` means by `specifier`, if there is one. */
type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

/** What Vite may add to a specifier. */
const ENDINGS = ["", ".js", ".mjs", ".ts", ".mts", ".jsx", ".tsx", "/index.js", "/index.ts"];

/**
 * Throws unless each of the functions that an app imports from JavaScript is there. `onSuspect` hears
 * of the files in which a failure may be mended.
 */
export async function checkScripts(
  scripts: ScriptExport[],
  entry: string,
  resolve: Resolve,
  onSuspect?: (file: string) => void,
): Promise<void> {
  const errors: string[] = [];
  for (const { specifier, names, explain } of scripts) {
    const id = await resolve(specifier, entry);
    const seen = new Set<string>();
    if (!id) {
      errors.push(explain(`Cannot find the JavaScript module "${specifier}".`));
      const path = specifier.startsWith(".")
        ? join(dirname(entry), specifier)
        : join(dirname(entry), "../node_modules", specifier);
      for (const ending of ENDINGS) onSuspect?.(path + ending);
      onSuspect?.(path.replace(/js$/, "ts"));
    } else if (!(await mayExport(id, names[0], resolve, seen))) {
      for (const file of seen) onSuspect?.(file);
      errors.push(explain(`"${specifier}" has no export named ${names[0]}.`));
    }
  }
  if (errors.length) throw new BuildError([...new Set(errors)].join("\n\n"));
}

/** Only an ES module on disk can be known not to. */
async function mayExport(
  id: string,
  name: string,
  resolve: Resolve,
  seen: Set<string>,
): Promise<boolean> {
  if (seen.has(id)) return false;
  seen.add(id);
  if (!/\.m?[jt]sx?$/.test(id) || !existsSync(id)) return true;
  const text = readTextFile(id);
  const { module, errors } = parseSync(id, text);
  if (errors.length || (!module.hasModuleSyntax && /\bexports\b/.test(text))) return true;

  for (const entry of module.staticExports.flatMap(({ entries }) => entries)) {
    const { exportName, moduleRequest } = entry;
    if (exportName.kind === "None" && moduleRequest) {
      const inner = await resolve(moduleRequest.value, id);
      if (!inner || (await mayExport(inner, name, resolve, seen))) return true;
    } else if ((exportName.name ?? "default") === name && !entry.isType) {
      return true;
    }
  }
  return false;
}
