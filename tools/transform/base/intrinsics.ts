import { CallExpression, Constraints, LocalFlags, ReportMode, Type } from "assemblyscript";
import type { Expression, ExpressionRef, Flow, Local, Range } from "assemblyscript";
import { override } from "./hooks.js";
import { resolverOf, type CompilerInternals } from "./internals.js";
import { report } from "./report.js";
import { identifier } from "./tree.js";

/** How to type and compile an expression whose meaning depends on types that parsing lacks. */
export interface Intrinsic {
  resolve(args: Expression[], flow: Flow): Type | null;
  compile(compiler: CompilerInternals, args: Expression[], expected: Type): ExpressionRef;
}

/** It stands in the tree as a call, so that other passes reach its operands as arguments. */
export class IntrinsicCall extends CallExpression {
  constructor(
    readonly intrinsic: Intrinsic,
    args: Expression[],
    range: Range,
  ) {
    super(identifier("~intrinsic", range), null, args, range);
  }
}

export function compileIntrinsics(compiler: CompilerInternals): void {
  override(compiler, "compileCallExpression", (original, node, expected, constraints) =>
    node instanceof IntrinsicCall
      ? node.intrinsic.compile(compiler, node.args, expected)
      : original(node, expected, constraints),
  );
  override(resolverOf(compiler.program), "resolveCallExpression", (original, node, ...rest) => {
    if (!(node instanceof IntrinsicCall)) return original(node, ...rest);
    const [flow, , mode] = rest;
    const type = node.intrinsic.resolve(node.args, flow);
    // A caller that gets null assumes that the reason has been reported. Compiling finds it.
    if (!type && mode !== ReportMode.Swallow) {
      const before = compiler.diagnostics.length;
      if (flow === compiler.currentFlow) node.intrinsic.compile(compiler, node.args, Type.auto);
      if (compiler.diagnostics.length === before) {
        const advice =
          "Cannot infer this type. Put the value in a variable with a type annotation.";
        report(compiler.program, node.range, advice);
      }
    }
    return type;
  });
}

/** An intrinsic that stands for another expression, chosen once the types are known. */
export function macro(expand: (args: Expression[], flow: Flow) => Expression): Intrinsic {
  return {
    resolve: (args, flow) => typeOf(expand(args, flow), flow),
    compile: (compiler, args, expected) =>
      compiler.compileExpression(expand(args, compiler.currentFlow), expected, Constraints.None),
  };
}

/** The type of `node` without compiling it, or null if that cannot be told. */
export function typeOf(node: Expression, flow: Flow, expected: Type = Type.auto): Type | null {
  return flow.program.resolver.resolveExpression(node, flow, expected, ReportMode.Swallow);
}

/** Opens a scope that holds one new local. The caller assigns it and restores the flow. */
export function openScope(compiler: CompilerInternals, name: string, type: Type): Local {
  const flow = (compiler.currentFlow = compiler.currentFlow.fork());
  const local = flow.addScopedLocal(name, type);
  flow.setLocalFlag(local.index, LocalFlags.Initialized);
  return local;
}

/** Reports an error and gives a stand-in, so that compilation can go on to find others. */
export function fail(
  compiler: CompilerInternals,
  range: Range,
  text: string,
  type: Type = Type.i32,
): ExpressionRef {
  report(compiler.program, range, text);
  compiler.currentType = type === Type.auto ? Type.i32 : type;
  return compiler.module.unreachable();
}
