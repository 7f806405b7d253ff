// A missing export would otherwise be reported at a line of minified glue, or not until it is called.
import { existsSync } from "node:fs";
import { parseSync } from "rolldown/utils";
import { BuildError } from "../compiler/build-error.js";
import type { ScriptExport } from "../compiler/interop/script-imports.js";
import { readTextFile } from "../compiler/text-file.js";

/** Gives the id of the module that `importer` means by `specifier`, if there is one. */
type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

/** Throws unless each of the functions that an app imports from JavaScript is there. */
export async function checkScripts(
  scripts: ScriptExport[],
  entry: string,
  resolve: Resolve,
): Promise<void> {
  const errors: string[] = [];
  for (const { specifier, names, explain } of scripts) {
    const id = await resolve(specifier, entry);
    if (!id) errors.push(explain(`Cannot find the JavaScript module "${specifier}".`));
    else if (!(await mayExport(id, names[0], resolve, new Set()))) {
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
