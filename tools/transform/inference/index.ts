import * as as from "assemblyscript";
import { ReportMode, Type } from "assemblyscript";
import { override } from "../base/hooks.js";
import { resolverOf, type CompilerInternals } from "../base/internals.js";
import { report } from "../base/report.js";
import { unparenthesized } from "../base/tree.js";
import { signatureOf } from "./arrows.js";
import { CallInference } from "./generic-calls.js";
import { reportMissingFunction } from "./missing-functions.js";
import { resolveLazyLocals } from "../base/locals.js";

/** Teaches the resolver the types of un-annotated arrows, and of generic calls that take them. */
export function inferFromArrows(compiler: CompilerInternals): void {
  const { program } = compiler;
  const resolver = resolverOf(program);
  resolveLazyLocals(program);

  // The stock method cannot see enclosing locals, and overwrites the shared type `() => void`.
  const arrowTypes = new Memo<Type>();
  override(resolver, "resolveFunctionExpression", (_, node, flow, expected, mode) => {
    const hints = expected.signatureReference?.parameterTypes;
    return arrowTypes.get(node, flow, expected, () => {
      return signatureOf(node, flow, hints, mode ?? ReportMode.Report)?.type ?? null;
    });
  });

  const typeArguments = new Memo<Type[]>();
  override(resolver, "inferGenericTypeArguments", (original, node, callee, names, flow, mode) => {
    const hasArrow = node.args.some((arg) => unparenthesized(arg) instanceof as.FunctionExpression);
    // The stock method wants a rest argument even where the type has a default: `ref.call("blur")`.
    const { parameters } = callee.functionTypeNode;
    const lacksRest = parameters[node.args.length]?.parameterKind === as.ParameterKind.Rest;
    const isExplained = (): boolean =>
      mode === ReportMode.Swallow || reportMissingFunction(node, callee, flow);
    if (!names || !(hasArrow || lacksRest)) {
      const types = original(node, callee, names, flow, ReportMode.Swallow);
      if (types || isExplained() || reportFaultyArgument(node, flow)) return types;
      return original(node, callee, names, flow, mode);
    }
    return typeArguments.get(node, flow, callee, () => {
      const inference = new CallInference(callee, names, flow);
      const types = inference.infer(node.args);
      if (!types && !isExplained() && !inference.explain()) {
        const list = names.map(({ name }) => name.text).join(", ");
        const advice = `Cannot infer the type arguments. Write them, as in '${callee.name}<${list}>(…)'.`;
        for (const arg of node.args) {
          if (!(arg instanceof as.FunctionExpression)) resolver.resolveExpression(arg, flow);
        }
        report(program, node.range, advice);
      }
      return types;
    });
  });

  // The stock method learns nothing about `Signal<T>` from a subclass, such as a `Store<i32>`.
  override(resolver, "propagateInferredGenericTypes", (original, node, type, scope, ...rest) => {
    const declared =
      node instanceof as.NamedTypeNode && node.hasTypeArguments
        ? resolver.resolveTypeName(node.name, null, scope, ReportMode.Swallow)
        : null;
    let ancestor = declared && type.getClass();
    while (ancestor && ancestor.prototype !== declared) ancestor = ancestor.base;
    original(node, ancestor && ancestor !== type.getClass() ? ancestor.type : type, scope, ...rest);
  });

  // Each call in a chain resolves all the calls before it, arrows included. Unremembered, that
  // takes time exponential in the depth to which chains nest.
  const callTypes = new Memo<Type>();
  override(resolver, "resolveCallExpression", (original, node, flow, expected, mode) =>
    callTypes.get(node, flow, expected, () => original(node, flow, expected, mode)),
  );

  override(resolver, "resolveExpression", (original, node, flow, expected, mode) => {
    // Intrinsics hand on operands that they have compiled, which the resolver does not expect.
    if (node instanceof as.CompiledExpression) return node.type;
    // A generic function has no type of its own, and asking for one crashes the resolver.
    if (node.kind === as.NodeKind.Identifier) {
      const element = resolver.lookupExpression(node, flow, expected, ReportMode.Swallow);
      if (element instanceof as.FunctionPrototype && element.is(as.CommonFlags.Generic)) {
        const advice = `'${element.name}' is generic. Wrap it, as in '(x) => ${element.name}(x)'.`;
        if (mode !== ReportMode.Swallow) report(program, node.range, advice);
        return null;
      }
    }
    return original(node, flow, expected, mode);
  });
}

/** The stock method says only "Type argument expected" of `signal(misspelt)`. */
function reportFaultyArgument(call: as.CallExpression | as.NewExpression, flow: as.Flow): boolean {
  const { resolver, diagnostics } = flow.program;
  const before = diagnostics.length;
  for (const argument of call.args) {
    if (!(argument instanceof as.FunctionExpression)) resolver.resolveExpression(argument, flow);
  }
  return diagnostics.slice(before).some(({ category }) => category === as.DiagnosticCategory.Error);
}

/** Remembers successful answers about a node. A flow fixes the meaning of every name in it. */
class Memo<T> {
  private readonly flows = new WeakMap<as.Flow, WeakMap<as.Node, Map<object, T>>>();

  get(node: as.Node, flow: as.Flow, variant: object, compute: () => T | null): T | null {
    let nodes = this.flows.get(flow);
    if (!nodes) this.flows.set(flow, (nodes = new WeakMap()));
    let variants = nodes.get(node);
    if (!variants) nodes.set(node, (variants = new Map()));
    const answer = variants.get(variant) ?? compute();
    if (answer) variants.set(variant, answer);
    return answer;
  }
}
