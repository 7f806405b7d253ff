// Finds the JavaScript that implements a `declare function` of the app.
import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import * as as from "assemblyscript";
import type { Signature } from "./shapes.js";

/** An export of a JavaScript module. */
export interface ScriptExport {
  /** A package, or a path from the app's entry file. */
  specifier: string;
  /** The export's name, then any members to follow from it. */
  names: string[];
  /** Words a message about the declaration, with its place and its line. */
  explain(text: string): string;
}

/** An import whose arguments and result are converted. */
export interface ConvertedImport extends Signature {
  /** What errors call it. */
  name: string;
  /** Absent for Mote's own, which glue/shared/interop/operations.ts implements. */
  script?: ScriptExport;
}

/** The import module of all converted imports. Each is named by its place in the app. */
export const CONVERTED_MODULE = "converted";

const FROM_TAG = /@from[ \t]+(?:"([^"\n]+)"|([^\s*"]+))(?:[ \t]+([\w$.]+))?/;

/** The doc comment just before a declaration, which the compiler's parser does not keep. */
export function docCommentOf({ declaration }: as.DeclaredElement): string | undefined {
  const { source, start } = declaration.range;
  const before = source.text.slice(0, start).replace(/(\b(export|declare|const)\s+)+$/, "");
  const comment = before.slice(before.lastIndexOf("/**")).trimEnd();
  return /^\/\*\*((?!\*\/)[^])*\*\/$/.test(comment) ? comment : undefined;
}

/** The module and export that a declaration names, by `@external` or by a `@from` comment. */
export function declaredSource(instance: as.Function): { module: string; name?: string } | null {
  const { decorators } = instance.declaration;
  const external = decorators?.find((node) => node.decoratorKind === as.DecoratorKind.External);
  const [module, name] = external?.args ?? [];
  if (module instanceof as.StringLiteralExpression && name instanceof as.StringLiteralExpression) {
    return { module: module.value, name: name.value };
  }
  const tag = FROM_TAG.exec(docCommentOf(instance) ?? "");
  return tag && { module: tag[1] ?? tag[2], name: tag[3] };
}

/** Rewrites a path that `file` names as one from `entry`, where the glue will stand. */
export function specifierFrom(entry: string, root: string, file: string, module: string): string {
  if (!/^\.\.?\//.test(module)) return module;
  const beside = resolve(dirname(file), module);
  // The compiler's own bindings stand outside `assembly/`, so programs name files from there too.
  const candidates = [beside, resolve(root, module)].flatMap((path) => {
    const typeScript = path.replace(/\.js$/, ".ts");
    return /(^|[\\/])assembly[\\/]/.test(relative(root, path)) ? [path] : [path, typeScript];
  });
  const found = candidates.find((path) => existsSync(path)) ?? beside;
  const path = relative(dirname(entry), found).replaceAll("\\", "/");
  return path.startsWith("../") ? path : `./${path}`;
}
