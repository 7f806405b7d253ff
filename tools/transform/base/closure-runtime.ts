import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as as from "assemblyscript";
import { packageRoot } from "../../package-root.js";
import type { CompilerInternals } from "./internals.js";

/** Only a library file may define `__visit`, and only one in a folder keeps its names private. */
const RUNTIME_PATH = "~lib/~mote/closure";

type RuntimeClass = "Closure" | "Box" | "LateBox" | "StringCursor" | "KeyCursor";

/** Adds `assembly/base/closure.ts` to the program. A class costs nothing until it is used. */
export function linkRuntime(parser: as.Parser): void {
  const text = readFileSync(join(packageRoot, "assembly/base/closure.ts"), "utf8");
  parser.parseFile(text, `${RUNTIME_PATH}.ts`, false);
}

export function runtimeFile(program: as.Program): as.File {
  return program.filesByName.get(RUNTIME_PATH)!;
}

export function runtimeClass(
  program: as.Program,
  name: RuntimeClass,
  typeArguments: as.Type[] | null = null,
): as.Class {
  const prototype = runtimeFile(program).getMember(name) as as.ClassPrototype;
  return program.resolver.resolveClass(prototype, typeArguments)!;
}

/** Compiles `new type(argument)`. */
export function construct(
  compiler: CompilerInternals,
  type: as.Class,
  argument: as.ExpressionRef,
  at: as.Node,
): as.ExpressionRef {
  const constructor = compiler.ensureConstructor(type, at);
  return compiler.makeCallDirect(constructor, [compiler.module.i32(0), argument], at);
}

/** Compiles a trap for a variable that is used before its declaration has run. */
export function abortUndeclared(
  compiler: CompilerInternals,
  name: string,
  at: as.Node,
): as.ExpressionRef {
  const message = compiler.ensureStaticString(`Cannot access '${name}' before initialization`);
  return compiler.makeStaticAbort(message, at);
}
