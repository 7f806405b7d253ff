import * as as from "assemblyscript";
import { Constraints } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { asMethodCall } from "../base/tree.js";
import { calleeOf } from "../base/lookup.js";
import { elementMethod } from "../base/classes.js";

/** Compiles `.add(a, b)` as `.addChild(a).addChild(b)`, which needs no array for its arguments. */
export function unrollAddCalls(compiler: CompilerInternals): void {
  override(compiler, "compileCallExpression", (original, node, ...rest) => {
    const call = asMethodCall(node);
    const method = call?.name === "add" ? calleeOf(compiler, node) : null;
    if (!call || method?.internalName !== elementMethod("add")) {
      return original(node, ...rest);
    }
    const element = method.getBoundClassOrInterface()!;
    const prototype = element.getMember("addChild") as as.FunctionPrototype;
    const addChild = compiler.resolver.resolveFunction(prototype, null)!;
    const [childType] = addChild.signature.parameterTypes;

    let result = compiler.compileExpression(
      call.target,
      element.type,
      Constraints.ConvImplicit | Constraints.IsThis,
    );
    for (const argument of call.args) {
      const child = compiler.compileExpression(argument, childType, Constraints.ConvImplicit);
      result = compiler.makeCallDirect(addChild, [result, child], node);
    }
    compiler.currentType = element.type;
    return result;
  });
}
