import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { moteClassName } from "../base/classes.js";
import { isAppSource } from "../base/origins.js";

/** Which argument of each method is a view. */
const VIEW_ARGUMENTS = new Map(
  [moteClassName("Router"), moteClassName("Routes")].flatMap((owner) => [
    [`${owner}#route`, 1],
    [`${owner}#layout`, 1],
    [`${owner}#notFound`, 0],
  ]),
);

/**
 * Lets `compileView` stand in wherever the app gives a router a view. An island that only links or
 * reads the address must not bring every page with it.
 */
export function onRouteViews(
  compiler: CompilerInternals,
  compileView: (compile: () => as.ExpressionRef, type: as.Type) => as.ExpressionRef,
): void {
  const views = new WeakSet<as.Expression>();
  override(compiler, "compileCallDirect", (original, callee, args, at, ...rest) => {
    const view = args[VIEW_ARGUMENTS.get(callee.internalName) ?? -1];
    if (view && isAppSource(at.range.source)) views.add(view);
    return original(callee, args, at, ...rest);
  });
  override(compiler, "compileExpression", (original, node, type, ...rest) => {
    const compile = (): as.ExpressionRef => original(node, type, ...rest);
    return views.has(node) ? compileView(compile, type) : compile();
  });
}
