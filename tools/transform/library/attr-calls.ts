import * as as from "assemblyscript";
import { attributeKind } from "../../../glue/shared/attribute-names.js";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { asMethodCall, member } from "../base/tree.js";
import { calleeOf } from "../base/lookup.js";
import { elementMethod } from "../base/classes.js";

const METHODS = { plain: "__plainAttr", enumerated: "__enumeratedAttr", checked: null };

/** Checks a literal name in `.attr(name, …)` now, so that the app need not ship the checks. */
export function checkLiteralAttributes(compiler: CompilerInternals): void {
  override(compiler, "compileCallExpression", (original, node, ...rest) => {
    const call = asMethodCall(node);
    const name = call?.name === "attr" ? call.args[0] : null;
    const method = name instanceof as.StringLiteralExpression && METHODS[attributeKind(name.value)];
    if (!method || calleeOf(compiler, node)?.internalName !== elementMethod("attr")) {
      return original(node, ...rest);
    }
    const callee = member(call!.target, method);
    return original(as.Node.createCallExpression(callee, null, node.args, node.range), ...rest);
  });
}
