// Decides the conditions on build-time constants that the compiler would leave to run time, and so
// keep both branches of: `MODE == "staging"`, and `isOpen() && VERBOSE`.
import * as as from "assemblyscript";
import { Node, NodeKind, Token } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { unparenthesized } from "../base/tree.js";
import { elementOf } from "../base/lookup.js";
import { isAuthored } from "../base/origins.js";

/** The module of build-time constants, in an app's `assembly` folder. */
export const CONSTANTS_FILE = "build-constants.ts";

type Value = string | number | boolean;

const COMPARISONS = new Map<Token, (left: Value, right: Value) => boolean>([
  [Token.Equals_Equals, (left, right) => left === right],
  [Token.Equals_Equals_Equals, (left, right) => left === right],
  [Token.Exclamation_Equals, (left, right) => left !== right],
  [Token.Exclamation_Equals_Equals, (left, right) => left !== right],
  [Token.LessThan, (left, right) => left < right],
  [Token.LessThan_Equals, (left, right) => left <= right],
  [Token.GreaterThan, (left, right) => left > right],
  [Token.GreaterThan_Equals, (left, right) => left >= right],
]);

function isConstantsSource({ normalizedPath }: as.Source): boolean {
  return `/${normalizedPath}`.endsWith(`/${CONSTANTS_FILE}`);
}

function literalValue(node: as.Expression): Value | undefined {
  if (node instanceof as.StringLiteralExpression) return node.value;
  if (node.kind === NodeKind.True || node.kind === NodeKind.False)
    return node.kind === NodeKind.True;
  const text = node.range.toString();
  const isNumber = node.kind === NodeKind.Literal || node.kind === NodeKind.UnaryPrefix;
  return isNumber && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text) ? Number(text) : undefined;
}

export function decideConstantConditions(compiler: CompilerInternals): void {
  if (!compiler.program.sources.some(isConstantsSource)) return;

  function constantValue(node: as.Expression): Value | undefined {
    const name = node instanceof as.PropertyAccessExpression ? node.expression : node;
    if (!(name instanceof as.IdentifierExpression)) return undefined;
    if (name !== node && !(elementOf(name, compiler.currentFlow) instanceof as.Namespace))
      return undefined;
    const element = elementOf(node, compiler.currentFlow);
    const isConstant =
      element instanceof as.Global &&
      element.is(as.CommonFlags.Const) &&
      isConstantsSource(element.declaration.range.source);
    return isConstant && element.initializerNode
      ? literalValue(element.initializerNode)
      : undefined;
  }

  /** Of a constant with a literal or with another constant. */
  function compare(node: as.Expression): boolean | undefined {
    if (!(node instanceof as.BinaryExpression) || !COMPARISONS.has(node.operator)) return undefined;
    const operands = [node.left, node.right].map(unparenthesized);
    const constants = operands.map(constantValue);
    if (constants.every((value) => value === undefined)) return undefined;
    const [left, right] = operands.map((operand, at) => constants[at] ?? literalValue(operand));
    if (left === undefined || right === undefined || typeof left !== typeof right) return undefined;
    return COMPARISONS.get(node.operator)!(left, right);
  }

  /** What a condition comes to, if constants settle that whatever its other parts give. */
  function truthOf(written: as.Expression): boolean | undefined {
    const node = unparenthesized(written);
    if (node instanceof as.UnaryPrefixExpression && node.operator === Token.Exclamation) {
      const truth = truthOf(node.operand);
      return truth === undefined ? undefined : !truth;
    }
    if (!(node instanceof as.BinaryExpression)) {
      const value = constantValue(node);
      return value === undefined ? undefined : !!value;
    }
    const decisive = node.operator === Token.Bar_Bar;
    if (!decisive && node.operator !== Token.Ampersand_Ampersand) return compare(node);
    const [left, right] = [truthOf(node.left), truthOf(node.right)];
    if (left === decisive || right === decisive) return decisive;
    return left === right ? left : undefined;
  }

  override(compiler, "compileExpression", (original, node, ...rest) => {
    const answer = isAuthored(node.range) ? compare(unparenthesized(node)) : undefined;
    if (answer === undefined) return original(node, ...rest);
    const { range } = node;
    return original(
      answer ? Node.createTrueExpression(range) : Node.createFalseExpression(range),
      ...rest,
    );
  });

  /** Whether nothing in a condition has to run. */
  function isKnown(written: as.Expression): boolean {
    const node = unparenthesized(written);
    if (truthOf(node) === undefined) return false;
    if (node instanceof as.UnaryPrefixExpression) return isKnown(node.operand);
    const isLogical = node instanceof as.BinaryExpression && !COMPARISONS.has(node.operator);
    return !isLogical || (isKnown(node.left) && isKnown(node.right));
  }

  override(compiler, "compileStatement", (original, node, ...rest) => {
    if (!(node instanceof as.IfStatement) || !isAuthored(node.range))
      return original(node, ...rest);
    const { condition, ifTrue, ifFalse, range } = node;
    const truth = ifTrue.kind === NodeKind.Empty && !ifFalse ? undefined : truthOf(condition);
    if (truth === undefined) return original(node, ...rest);
    // Only in an `if` may the parts of a condition have different types.
    const effects = Node.createIfStatement(
      condition,
      Node.createEmptyStatement(range),
      null,
      range,
    );
    const steps = [isKnown(condition) ? null : effects, truth ? ifTrue : ifFalse].filter(
      (step) => step !== null,
    );
    return original(Node.createBlockStatement(steps, range), ...rest);
  });
}
