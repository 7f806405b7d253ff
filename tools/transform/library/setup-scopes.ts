// Brackets the making of a component, or of what is passed to `render`: see `beginSetup` in
// assembly/dom/node.ts.
import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { asMethodCall } from "../base/tree.js";
import { MOUNTING_FUNCTIONS, callMote, calleeOf } from "../base/lookup.js";
import { elementMethod, extendsMoteClass } from "../base/classes.js";
import { isMoteSource } from "../base/origins.js";

export function bracketSetup(compiler: CompilerInternals): void {
  const mounted = new WeakSet<as.Expression>();

  override(compiler, "compileCallExpression", (original, node, ...rest) => {
    const method = asMethodCall(node);
    const mayMount = method ? /^(render|append)$/.test(method.name) : node.args.length === 2;
    const name =
      mayMount && !isMoteSource(node.range.source) && calleeOf(compiler, node)?.internalName;
    if (name === elementMethod("render")) mounted.add(method!.target);
    else if (name && MOUNTING_FUNCTIONS.includes(name) && node.args[1]) mounted.add(node.args[1]);
    return original(node, ...rest);
  });

  override(compiler, "compileNewExpression", (original, node, ...rest) => {
    const result = original(node, ...rest);
    const isComponent = extendsMoteClass(compiler.currentType, "Component");
    return isComponent ? bracket(result, node) : result;
  });

  override(compiler, "compileExpression", (original, node, ...rest) => {
    const result = original(node, ...rest);
    const needed = mounted.has(node) && !(node instanceof as.NewExpression);
    return needed && extendsMoteClass(compiler.currentType, "Node")
      ? bracket(result, node)
      : result;
  });

  function bracket(making: as.ExpressionRef, at: as.Expression): as.ExpressionRef {
    const type = compiler.currentType;
    const setup = callMote(compiler, at, "dom/node/beginSetup", null);
    const result = callMote(compiler, at, "dom/node/endSetup", null, setup, making);
    compiler.currentType = type;
    return result;
  }
}
