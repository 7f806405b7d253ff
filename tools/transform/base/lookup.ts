import * as as from "assemblyscript";
import type { CompilerInternals } from "./internals.js";

const LIBRARY = "~lib/mote-dom/assembly/";

export function isMoteSource(source: as.Source): boolean {
  return source.internalPath.startsWith(LIBRARY);
}

/** The compiler's name for something in Mote's `assembly/`, such as "dom/element/Element#add". */
export function moteName(path: string): string {
  return LIBRARY + path;
}

export function isMoteClass(type: as.Type, path: string): boolean {
  return type.getClass()?.internalName === moteName(path);
}

export function extendsMoteClass(type: as.Type, path: string): boolean {
  for (let ancestor = type.getClass(); ancestor; ancestor = ancestor.base) {
    if (ancestor.internalName === moteName(path)) return true;
  }
  return false;
}

export function moteFunction(
  program: as.Program,
  path: string,
  typeArguments: as.Type[] | null = null,
): as.Function {
  const prototype = program.elementsByName.get(moteName(path)) as as.FunctionPrototype;
  return program.resolver.resolveFunction(prototype, typeArguments)!;
}

/** The function that `call` names, if it names one. */
export function calleeOf(
  compiler: CompilerInternals,
  call: as.CallExpression,
): as.FunctionPrototype | null {
  const { resolver, currentFlow } = compiler;
  const found = resolver.lookupExpression(
    call.expression,
    currentFlow,
    as.Type.auto,
    as.ReportMode.Swallow,
  );
  return found instanceof as.FunctionPrototype ? found : null;
}

/** Parses code that the transform adds. Errors and source maps place all of it at `range`. */
export function parseStatements(text: string, range: as.Range): as.Statement[] {
  const parser = new as.Parser();
  parser.parseFile(text, "generated.ts", false);
  const [{ statements }] = parser.sources;
  if (parser.diagnostics.length) throw new Error(`${parser.diagnostics[0].message}\n${text}`);
  moveTo(range, statements);
  return statements;
}

function moveTo(range: as.Range, value: unknown): void {
  if (value instanceof as.Node) value.range = range;
  if (value instanceof as.Node || Array.isArray(value)) {
    for (const inner of Object.values(value)) moveTo(range, inner);
  }
}
