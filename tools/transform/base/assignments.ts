import * as as from "assemblyscript";
import { Token } from "assemblyscript";

const ASSIGNMENTS = new Set([
  Token.Equals,
  Token.Plus_Equals,
  Token.Minus_Equals,
  Token.Asterisk_Equals,
  Token.Asterisk_Asterisk_Equals,
  Token.Slash_Equals,
  Token.Percent_Equals,
  Token.LessThan_LessThan_Equals,
  Token.GreaterThan_GreaterThan_Equals,
  Token.GreaterThan_GreaterThan_GreaterThan_Equals,
  Token.Ampersand_Equals,
  Token.Bar_Equals,
  Token.Caret_Equals,
  Token.Plus_Plus,
  Token.Minus_Minus,
]);

/** `++` and `--` count too. */
export function isAssignment(node: as.Node): node is as.BinaryExpression | as.UnaryExpression {
  const hasOperator = node instanceof as.BinaryExpression || node instanceof as.UnaryExpression;
  return hasOperator && ASSIGNMENTS.has(node.operator);
}

/** What `node` changes, if it is an assignment. */
export function assignedBy(node: as.Node): as.Expression | null {
  if (!isAssignment(node)) return null;
  return node instanceof as.BinaryExpression ? node.left : node.operand;
}
