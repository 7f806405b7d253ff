// Brackets the making of a component, or of what is passed to `render`: see `beginSetup` in
// assembly/dom/node.ts.
import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { asMethodCall } from "../base/tree.js";
import {
  calleeOf,
  extendsMoteClass,
  isMoteSource,
  moteFunction,
  moteName,
} from "../base/lookup.js";

const MOUNTING_FUNCTIONS = ["dom/root/render", "dom/root/append"].map(moteName);

export function bracketSetup(compiler: CompilerInternals): void {
  const { program } = compiler;
  const mounted = new WeakSet<as.Expression>();

  override(compiler, "compileCallExpression", (original, node, ...rest) => {
    const method = asMethodCall(node);
    const mayMount = method ? method.name === "render" : node.args.length === 2;
    const name =
      mayMount && !isMoteSource(node.range.source) && calleeOf(compiler, node)?.internalName;
    if (name === moteName("dom/element/Element#render")) mounted.add(method!.target);
    else if (name && MOUNTING_FUNCTIONS.includes(name) && node.args[1]) mounted.add(node.args[1]);
    return original(node, ...rest);
  });

  override(compiler as Constructing, "compileNewExpression", (original, node, ...rest) => {
    const result = original(node, ...rest);
    const isComponent = extendsMoteClass(compiler.currentType, "dom/component/Component");
    return isComponent ? bracket(result, node) : result;
  });

  override(compiler, "compileExpression", (original, node, ...rest) => {
    const result = original(node, ...rest);
    const needed = mounted.has(node) && !(node instanceof as.NewExpression);
    return needed && extendsMoteClass(compiler.currentType, "dom/node/Node")
      ? bracket(result, node)
      : result;
  });

  function bracket(making: as.ExpressionRef, at: as.Expression): as.ExpressionRef {
    const type = compiler.currentType;
    const setup = compiler.makeCallDirect(moteFunction(program, "dom/node/beginSetup"), [], at);
    const end = moteFunction(program, "dom/node/endSetup");
    const result = compiler.makeCallDirect(end, [setup, making], at);
    compiler.currentType = type;
    return result;
  }
}

interface Constructing extends CompilerInternals {
  compileNewExpression(
    node: as.NewExpression,
    type: as.Type,
    constraints: as.Constraints,
  ): as.ExpressionRef;
}
