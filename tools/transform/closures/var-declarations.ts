import * as as from "assemblyscript";
import { CommonFlags } from "assemblyscript";
import { childrenOf } from "../base/tree.js";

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
