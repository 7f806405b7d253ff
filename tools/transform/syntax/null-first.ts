import * as as from "assemblyscript";
import { NodeKind, Type } from "assemblyscript";
import { IntrinsicCall, type Intrinsic } from "../base/intrinsics.js";
import { rewrite, unparenthesized } from "../base/tree.js";

/** The exact opposite of a condition. `!` is not, for an empty string or an overloaded operator. */
const opposite: Intrinsic = {
  resolve: () => Type.bool,
  compile(compiler, [condition]) {
    const value = compiler.compileExpression(condition, Type.bool);
    const holds = compiler.makeIsTrueish(value, compiler.currentType, condition);
    compiler.currentType = Type.bool;
    return compiler.module.unary(as.UnaryOp.EqzI32, holds);
  },
};

/** The other side of `x == null`, `null != x` and the like. */
export function comparedWithNull(node: as.Node): as.Expression | null {
  if (!(node instanceof as.BinaryExpression)) return null;
  if (!/^[!=]==?$/.test(as.operatorTokenToString(node.operator))) return null;
  const { left, right } = node;
  return right.kind === NodeKind.Null ? left : left.kind === NodeKind.Null ? right : null;
}

/** The compiler types `c ? null : x` and `null == x` by what comes first, so the two change places. */
export function putNullLast(source: as.Source): void {
  rewrite(source, (node) => {
    if (node instanceof as.BinaryExpression && comparedWithNull(node) === node.right) {
      [node.left, node.right] = [node.right, node.left];
    }
    if (!(node instanceof as.TernaryExpression)) return;
    const { condition, ifThen, ifElse } = node;
    if (unparenthesized(ifThen).kind !== NodeKind.Null) return;
    node.condition = new IntrinsicCall(opposite, [condition], condition.range);
    node.ifThen = ifElse;
    node.ifElse = ifThen;
  });
}
