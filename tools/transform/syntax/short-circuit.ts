import { ConditionKind, ExpressionRunnerFlags, Node, Token, Type } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";

/** Compiles an unused `ready && run()` as an `if`, since the stock `&&` needs two values. */
export function allowVoidShortCircuits(compiler: CompilerInternals): void {
  override(compiler, "compileBinaryExpression", (original, node, expected, constraints) => {
    const isAnd = node.operator === Token.Ampersand_Ampersand;
    if (expected !== Type.void || !(isAnd || node.operator === Token.Bar_Bar)) {
      return original(node, expected, constraints);
    }
    const { left, right, range } = node;
    const condition = isAnd
      ? left
      : Node.createUnaryPrefixExpression(Token.Exclamation, left, range);
    const statement = compiler.compileStatement(
      Node.createIfStatement(condition, Node.createExpressionStatement(right), null, range),
    );
    compiler.currentType = Type.void;
    return statement;
  });
}

/** The stock compiler takes `(n = 1)` for a constant, and so drops it from `(n = 1) && next()`. */
export function keepAssignmentsInConditions(compiler: CompilerInternals): void {
  override(compiler, "evaluateCondition", (original, condition) => {
    const kind = original(condition);
    if (kind === ConditionKind.Unknown) return kind;
    return compiler.module.runExpression(condition, ExpressionRunnerFlags.PreserveSideeffects)
      ? kind
      : ConditionKind.Unknown;
  });
}
