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

/** The compiler types a conditional by its first arm, so the arms of `c ? null : x` change places. */
export function putNullLast(source: as.Source): void {
  rewrite(source, (node) => {
    if (!(node instanceof as.TernaryExpression)) return;
    const { condition, ifThen, ifElse } = node;
    if (unparenthesized(ifThen).kind !== NodeKind.Null) return;
    node.condition = new IntrinsicCall(opposite, [condition], condition.range);
    node.ifThen = ifElse;
    node.ifElse = ifThen;
  });
}
