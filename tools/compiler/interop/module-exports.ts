import binaryen from "assemblyscript/binaryen";
import type { AppExport } from "./app-exports.js";
import { GLUE_EXPORT_PREFIX } from "../base/sources.js";

/** The name under which asc exports the start function. */
export const START_EXPORT = `${GLUE_EXPORT_PREFIX}_start`;

/** The glue's name for an export of the app. The underscore lets the minifier shorten it. */
export function appExportName(name: string): string {
  return `_app_${name.replace(/[^\w]/g, (character) => `$${character.charCodeAt(0)}`)}`;
}

export function listExports(module: binaryen.Module): binaryen.ExportInfo[] {
  return Array.from({ length: module.getNumExports() }, (_, index) =>
    binaryen.getExportInfo(module.getExportByIndex(index)),
  );
}

/** Exports everything that the glue might use, under the glue's names, and nothing else. */
export function exportForGlue(module: binaryen.Module, appExports: AppExport[]): void {
  const usable = appExports.filter(({ kind }) => kind !== "refused").map(({ name }) => name);
  const glueName = (name: string): string | undefined => {
    if (name.startsWith(GLUE_EXPORT_PREFIX)) return name.slice(GLUE_EXPORT_PREFIX.length);
    if (name === "__setArgumentsLength") return "_setArgumentCount";
    return usable.includes(name) ? appExportName(name) : undefined;
  };

  const exports = listExports(module);
  for (const { name } of exports) module.removeExport(name);
  for (const { name, kind, value } of exports) {
    const renamed = glueName(name);
    if (!renamed) continue;
    if (kind === binaryen.ExternalFunction) module.addFunctionExport(value, renamed);
    else module.addGlobalExport(value, renamed);
  }
  module.addMemoryExport("0", "_memory");
  if (exports.some(({ name }) => name === `${GLUE_EXPORT_PREFIX}_endPage`)) fitToServer(module);
}

/** Lets glue/server/page/instance.ts limit the memory, and put every global back as it was. */
function fitToServer(module: binaryen.Module): void {
  module.addMemoryImport("0", "env", "memory", false);
  const resets = Array.from({ length: module.getNumGlobals() }, (_, index) =>
    binaryen.getGlobalInfo(module.getGlobalByIndex(index)),
  )
    .filter(({ mutable }) => mutable)
    .map(({ name, init }) => module.global.set(name, module.copyExpression(init)));
  module.addFunction("~resetGlobals", binaryen.none, binaryen.none, [], module.block(null, resets));
  module.addFunctionExport("~resetGlobals", "_resetGlobals");
}

/** The address at which static data ends and the shadow stack's space begins. */
export function staticDataEnd(module: binaryen.Module): number {
  const { init } = binaryen.getGlobalInfo(module.getGlobal("~lib/memory/__data_end"));
  return (binaryen.getExpressionInfo(init) as binaryen.ConstInfo).value as number;
}
