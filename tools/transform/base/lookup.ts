// Finds what a name stands for, in the app or in Mote.
import * as as from "assemblyscript";
import type { CompilerInternals } from "./internals.js";
import { MOTE_LIBRARY } from "./origins.js";

/** The compiler's name for something in Mote's `assembly/`, such as "dom/root/render". */
export function moteName(path: string): string {
  return MOTE_LIBRARY + path;
}

export function moteFunction(
  program: as.Program,
  path: string,
  typeArguments: as.Type[] | null = null,
): as.Function {
  const prototype = program.elementsByName.get(moteName(path)) as as.FunctionPrototype;
  return program.resolver.resolveFunction(prototype, typeArguments)!;
}

/** The functions that put a node on the page. */
export const MOUNTING_FUNCTIONS = ["dom/root/render", "dom/root/append"].map(moteName);

/** Compiles a call of a function in Mote's `assembly/`. */
export function callMote(
  compiler: CompilerInternals,
  at: as.Node,
  path: string,
  typeArguments: as.Type[] | null,
  ...operands: as.ExpressionRef[]
): as.ExpressionRef {
  return compiler.makeCallDirect(moteFunction(compiler.program, path, typeArguments), operands, at);
}

/** What `node` names, or null. It reports nothing. */
export function elementOf(node: as.Expression, flow: as.Flow): as.Element | null {
  return flow.program.resolver.lookupExpression(node, flow, as.Type.auto, as.ReportMode.Swallow);
}

export function functionNamedBy(node: as.Expression, flow: as.Flow): as.FunctionPrototype | null {
  const element = elementOf(node, flow);
  return element instanceof as.FunctionPrototype ? element : null;
}

/** The function that `call` names, if it names one. */
export function calleeOf(
  compiler: CompilerInternals,
  call: as.CallExpression,
): as.FunctionPrototype | null {
  return functionNamedBy(call.expression, compiler.currentFlow);
}
