import * as as from "assemblyscript";
import { Node, Token } from "assemblyscript";
import { IntrinsicCall } from "../base/intrinsics.js";
import { RECEIVER, chain, coalesce, comparison, isChain, truthyChain } from "./nullish.js";
import { nullishOperators, type NullishOperators } from "./tokens.js";
import { identifier, rewrite, unparenthesized } from "../base/tree.js";

const COMPARISONS = new Set([
  Token.Equals_Equals,
  Token.Equals_Equals_Equals,
  Token.Exclamation_Equals,
  Token.Exclamation_Equals_Equals,
  Token.LessThan,
  Token.LessThan_Equals,
  Token.GreaterThan,
  Token.GreaterThan_Equals,
]);

/** Replaces the `!` and `||` nodes that stand for `?.` and `??` with intrinsics. */
export function lowerNullishOperators(source: as.Source): void {
  const operators = nullishOperators.get(source);
  if (!operators) return;
  // Where only truthiness counts, a missing number can be 0.
  const tested = new Set<Node | null>();

  rewrite(source, (node) => {
    if (node instanceof as.BinaryExpression && isCoalescing(node, operators)) {
      let { left, right } = node;
      // Grouped to the right, every operand but the last has a fallback.
      while (left instanceof as.BinaryExpression && isCoalescing(left, operators)) {
        right = new IntrinsicCall(coalesce, [left.right, right], node.range);
        left = left.left;
      }
      return new IntrinsicCall(coalesce, [left, right], node.range);
    }
    for (const operand of testedOperands(node, tested.has(node))) tested.add(operand);
    const links = splitChain(node, operators);
    return links && new IntrinsicCall(tested.has(node) ? truthyChain : chain, links, node.range);
  });

  rewrite(source, (node) => {
    if (!(node instanceof as.BinaryExpression) || !COMPARISONS.has(node.operator)) return undefined;
    const operands = [node.left, node.right];
    if (!operands.some((operand) => isChain(unparenthesized(operand)))) return undefined;
    return new IntrinsicCall(comparison(node.operator), operands, node.range);
  });
}

function isCoalescing(node: as.BinaryExpression, operators: NullishOperators): boolean {
  if (node.operator !== Token.Bar_Bar) return false;
  for (let at = node.left.range.end; at < node.right.range.start; at++) {
    if (operators.coalescing.has(at)) return true;
  }
  return false;
}

/** The operands of `node` of which only truthiness counts. */
export function testedOperands(node: Node, isTested: boolean): (Node | null)[] {
  if (node instanceof as.ParenthesizedExpression) return isTested ? [node.expression] : [];
  if (node instanceof as.UnaryPrefixExpression) {
    return node.operator === Token.Exclamation ? [node.operand] : [];
  }
  if (node instanceof as.BinaryExpression) {
    if (node.operator === Token.Bar_Bar) return isTested ? [node.left, node.right] : [node.left];
    return isTested && node.operator === Token.Ampersand_Ampersand ? [node.left, node.right] : [];
  }
  if (node instanceof as.SwitchStatement || !("condition" in node)) return [];
  return [node.condition as Node | null];
}

type Link =
  | as.PropertyAccessExpression
  | as.ElementAccessExpression
  | as.CallExpression
  | as.AssertionExpression;

function isLink(node: Node): node is Link {
  return (
    node instanceof as.PropertyAccessExpression ||
    node instanceof as.ElementAccessExpression ||
    node instanceof as.CallExpression ||
    (node instanceof as.AssertionExpression && node.assertionKind === as.AssertionKind.NonNull)
  );
}

/** Cuts `a?.b.c?.d()` into `a`, `RECEIVER.b.c` and `RECEIVER.d()`. */
function splitChain(top: Node, operators: NullishOperators): as.Expression[] | undefined {
  const links: as.Expression[] = [top];
  let node = top;
  while (isLink(node)) {
    const inner = node.expression;
    if (inner instanceof as.AssertionExpression && operators.chains.has(inner.range.end)) {
      node.expression = identifier(RECEIVER, inner.expression.range);
      links.unshift(inner.expression);
      node = inner.expression;
    } else {
      node = inner;
    }
  }
  return links.length > 1 ? links : undefined;
}
