import * as as from "assemblyscript";
import { childrenOf } from "../transform/base/tree.js";
import type { Parsed } from "./user-code.js";

function rootOf(node: as.Expression): as.Expression {
  while (node instanceof as.PropertyAccessExpression) node = node.expression;
  return node;
}

/**
 * Whether code reads nothing of `item` but its key and its signals. What such a row shows cannot go
 * stale when the item is changed in place, so a change of the list need not render it again.
 */
export function readsOnlyKeyAndSignals(code: Parsed, item: string, key: string): boolean {
  const { node } = code;
  if (code.snippet.text === key) return true;
  if (node instanceof as.IdentifierExpression) return node.text !== item;
  const callee = node instanceof as.CallExpression && !node.args.length && node.expression;
  const isGet = callee instanceof as.PropertyAccessExpression && callee.property.text === "get";
  if (isGet && rootOf(callee) instanceof as.IdentifierExpression) return true;
  return childrenOf(node).every((child) =>
    readsOnlyKeyAndSignals(code.part(child.node), item, key),
  );
}
