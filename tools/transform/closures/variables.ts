import * as as from "assemblyscript";
import { CommonFlags, Token } from "assemblyscript";
import { childrenOf } from "../base/tree.js";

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

export function isAssignment(node: as.Node): node is as.BinaryExpression | as.UnaryExpression {
  const hasOperator = node instanceof as.BinaryExpression || node instanceof as.UnaryExpression;
  return hasOperator && ASSIGNMENTS.has(node.operator);
}

export function isVar(declaration: as.VariableDeclaration): boolean {
  return !declaration.isAny(CommonFlags.Let | CommonFlags.Const);
}

/** The `var` declarations below `node` that belong to the same function. */
export function varsIn(node: as.Node): as.VariableDeclaration[] {
  if (node instanceof as.VariableStatement) return node.declarations.filter(isVar);
  const holdsStatements = node instanceof as.Statement || node instanceof as.SwitchCase;
  if (!holdsStatements || node instanceof as.DeclarationStatement) return [];
  return childrenOf(node).flatMap((child) => varsIn(child.node));
}
