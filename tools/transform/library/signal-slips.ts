// In a `.mote` file a signal may stand for its value, so people also write `!open` and `count + 1`.
// The first would compile and never be true, and the second get a message about operators.
import * as as from "assemblyscript";
import { Constraints, Type } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { fail, typeOf } from "../base/intrinsics.js";
import { asMethodCall, call, isName, member, unparenthesized } from "../base/tree.js";
import { calleeOf } from "../base/lookup.js";
import { isMarkupFile } from "../../files/markup-name.js";
import { assignedBy } from "../base/assignments.js";
import { elementMethod, extendsMoteClass, isMoteClass } from "../base/classes.js";

function isInMarkup({ range }: as.Node): boolean {
  return isMarkupFile(range.source.internalPath);
}

export function explainSignalSlips(compiler: CompilerInternals): void {
  /** One that may be null is rightly tested and compared. */
  function isSignal(node: as.Expression): boolean {
    const type = isName(node) ? typeOf(node, compiler.currentFlow) : null;
    return extendsMoteClass(type, "Readable") && !type!.isNullableReference;
  }

  function slipIn(node: as.Expression): [place: as.Expression, advice: string] | undefined {
    const read = (operand: as.Expression): ReturnType<typeof slipIn> => {
      const inner = unparenthesized(operand);
      const name = inner.range.toString();
      return isSignal(inner) ? [inner, `'${name}' is a signal. Write ${name}.get().`] : undefined;
    };
    const write = (target: as.Expression): ReturnType<typeof slipIn> => {
      const name = target.range.toString();
      const advice = `'${name}' is a signal. Change it with ${name}.set(…).`;
      return isSignal(target) ? [target, advice] : undefined;
    };
    if (node instanceof as.TernaryExpression) return read(node.condition);
    if (node instanceof as.UnaryExpression) {
      return assignedBy(node) ? write(node.operand) : read(node.operand);
    }
    if (node instanceof as.PropertyAccessExpression) {
      return node.property.text === "value" ? read(node.expression) : undefined;
    }
    if (node instanceof as.TemplateLiteralExpression)
      return node.expressions.map(read).find(Boolean);
    if (!(node instanceof as.BinaryExpression)) return undefined;
    const operator = as.operatorTokenToString(node.operator);
    const isSignalTyped = (side: as.Expression): boolean =>
      extendsMoteClass(typeOf(side, compiler.currentFlow), "Readable");
    if (/^(=|[!=]==?)$/.test(operator) && [node.left, node.right].every(isSignalTyped)) return;
    return assignedBy(node) ? write(node.left) : (read(node.left) ?? read(node.right));
  }

  override(compiler, "compileExpression", (original, node, expected, constraints = 0) => {
    if (!isInMarkup(node)) return original(node, expected, constraints);
    const slip = slipIn(node);
    if (slip) return fail(compiler, slip[0].range, slip[1], expected);
    const takesSignals =
      expected === Type.auto ||
      expected === Type.void ||
      extendsMoteClass(expected, "Readable") ||
      expected.getClass() === compiler.program.objectInstance ||
      isMoteClass(expected, "AnyValue") ||
      isMoteClass(expected, "Node");
    const isPassed = constraints & Constraints.ConvImplicit && !(constraints & Constraints.IsThis);
    const needsValue = isPassed && !takesSignals && isSignal(node);
    return original(needsValue ? call(member(node, "get")) : node, expected, constraints);
  });

  override(compiler, "compileCallExpression", (original, node, expected, constraints) => {
    const bound = isInMarkup(node) && asMethodCall(node)?.name === "bind" && node.args[0];
    const type = bound && typeOf(bound, compiler.currentFlow);
    const isField = type && calleeOf(compiler, node)?.internalName === elementMethod("bind");
    if (!isField || extendsMoteClass(type, "Readable"))
      return original(node, expected, constraints);
    const advice =
      'm-bind takes a signal itself. For a plain variable, write :value="name" and ' +
      '@input="name = event.targetValue()".';
    return fail(compiler, bound.range, advice, expected);
  });
}
