import * as as from "assemblyscript";
import { BinaryOp, Constraints, Node, NodeKind, Token, Type, TypeRef } from "assemblyscript";
import type { Expression, ExpressionRef } from "assemblyscript";
import { declareTyped } from "../base/locals.js";
import type { CompilerInternals } from "../base/internals.js";
import { IntrinsicCall, fail, openScope, typeOf, type Intrinsic } from "../base/intrinsics.js";
import { identifier, unparenthesized } from "../base/tree.js";
import { guardLookup } from "./lookups.js";
import { compileFlag } from "./misses.js";

/** In each link of a chain, the value of the link before it. */
export const RECEIVER = "~receiver";

/** A value that may be missing. `value` may only be evaluated when `test` has given true. */
interface Guarded {
  test: ExpressionRef;
  value: ExpressionRef;
  type: Type;
  canBeMissing: boolean;
}

/** `a?.b`. Its arguments are the links. */
export const chain: Intrinsic = {
  resolve(links, outer) {
    let type: Type | null = null;
    let flow = outer;
    for (const link of links) {
      if (type) declareTyped((flow = flow.fork()), RECEIVER, type.nonNullableType);
      type = typeOf(link, flow);
      if (!type) return null;
    }
    return type?.isReference ? type.asNullable() : type;
  },
  compile(compiler, links, expected) {
    const { module } = compiler;
    const takesNull = expected === Type.void || expected.isNullableReference;
    const guarded = compileGuarded(compiler, links, takesNull);
    const { test, value, type } = guarded;
    if (expected === Type.void || type === Type.void) {
      compiler.currentType = Type.void;
      return module.if(test, type === Type.void ? value : module.drop(value));
    }
    if (type.isReference || !guarded.canBeMissing) return orZero(compiler, guarded);
    const fallback = type === Type.bool ? "false" : "0";
    const advice = `A value of type '${type}' cannot be null. Add a fallback, as in 'a?.b ?? ${fallback}'.`;
    return fail(compiler, links[links.length - 1].range, advice, type);
  },
};

/** `a?.b` in a condition. */
export const truthyChain: Intrinsic = {
  resolve: chain.resolve,
  compile: (compiler, links) => orZero(compiler, compileGuarded(compiler, links)),
};

export function isChain(node: Expression): node is IntrinsicCall {
  return node instanceof IntrinsicCall && node.intrinsic === chain;
}

/** `a ?? b`. */
export const coalesce: Intrinsic = {
  resolve([left, right], flow) {
    const first = typeOf(left, flow)?.nonNullableType;
    const second = first && typeOf(right, flow, first);
    return first && second ? Type.commonType(first, second) : null;
  },
  compile(compiler, [left, right], expected) {
    const operand = unparenthesized(left);
    const links = isChain(operand) ? operand.args : [operand];
    const { test, value, type } = compileGuarded(compiler, [
      ...links,
      identifier(RECEIVER, left.range),
    ]);
    const outer = compiler.currentFlow;
    const branch = (compiler.currentFlow = outer.fork());
    const fallback = compiler.compileExpression(right, type);
    const fallbackType = compiler.currentType;
    outer.mergeBranch(branch);
    compiler.currentFlow = outer;

    const result =
      Type.commonType(type, fallbackType) ?? (expected === Type.auto ? type : expected);
    const convert = (expression: ExpressionRef, from: Type, { range }: Node): ExpressionRef =>
      compiler.compileExpression(
        Node.createCompiledExpression(expression, from, range),
        result,
        Constraints.ConvImplicit,
      );
    const choice = compiler.module.if(
      test,
      convert(value, type, left),
      convert(fallback, fallbackType, right),
    );
    compiler.currentType = result;
    return choice;
  },
};

export const comparisons = new WeakSet<Intrinsic>();

/** `a?.n == b` and the like. A missing number equals only null, and is neither more nor less. */
export function comparison(operator: Token): Intrinsic {
  const isNegated =
    operator === Token.Exclamation_Equals || operator === Token.Exclamation_Equals_Equals;
  const isEquality =
    isNegated || operator === Token.Equals_Equals || operator === Token.Equals_Equals_Equals;
  const intrinsic: Intrinsic = {
    resolve: () => Type.bool,
    compile(compiler, operands) {
      const { module } = compiler;
      const flags: number[] = [];
      const hasNull = operands.some((operand) => operand.kind === NodeKind.Null);
      const [left, right] = operands.map((operand) => {
        const inner = unparenthesized(operand);
        if (!isChain(inner)) return operand;
        const guarded = compileGuarded(compiler, inner.args);
        if (!guarded.type.isReference) {
          const { index } = compiler.currentFlow.getTempLocal(Type.bool);
          const isPresent = module.binary(BinaryOp.NeI32, guarded.test, module.i32(0));
          guarded.test = module.local_tee(index, isPresent, false);
          flags.push(index);
        }
        const value = orZero(compiler, guarded);
        return Node.createCompiledExpression(value, compiler.currentType, operand.range);
      });
      const [first, second] = flags.map((index) => module.local_get(index, TypeRef.I32));
      const not = (value: ExpressionRef): ExpressionRef => module.unary(as.UnaryOp.EqzI32, value);

      if (hasNull && first) {
        const { expr } = (left.kind === NodeKind.Null ? right : left) as as.CompiledExpression;
        compiler.currentType = Type.bool;
        return module.block(null, [module.drop(expr), isNegated ? first : not(first)], TypeRef.I32);
      }
      const node = Node.createBinaryExpression(operator, left, right, left.range);
      const result = compiler.compileExpression(node, Type.auto);
      if (!first) return result;
      // Two missing numbers are both 0, and so compare as equal.
      const join = isEquality ? BinaryOp.EqI32 : BinaryOp.AndI32;
      const comparable = second ? module.binary(join, first, second) : first;
      return isNegated
        ? module.binary(BinaryOp.OrI32, result, not(comparable))
        : module.binary(BinaryOp.AndI32, result, comparable);
    },
  };
  comparisons.add(intrinsic);
  return intrinsic;
}

function orZero(compiler: CompilerInternals, guarded: Guarded): ExpressionRef {
  const { test, value, type, canBeMissing } = guarded;
  if (type === Type.void) return value;
  const zero = compiler.makeZero(type.isReference ? type.asNullable() : type);
  compiler.currentType = type.isReference && canBeMissing ? type.asNullable() : type;
  return compiler.module.if(test, value, zero);
}

/** Without `takesNull`, `list.pop()?.name` has the type of `name`, which programs rely on. */
function compileGuarded(
  compiler: CompilerInternals,
  links: Expression[],
  takesNull = true,
): Guarded {
  const { module } = compiler;
  const outer = compiler.currentFlow;
  const tests: ExpressionRef[] = [];
  let canBeMissing = false;
  for (const link of links.slice(0, -1)) {
    const lookup = guardLookup(compiler, unparenthesized(link), takesNull);
    const test = lookup?.test ?? compileFlag(compiler, unparenthesized(link));
    if (test) tests.push(test);
    const value = compiler.compileExpression(lookup?.read ?? link, Type.auto);
    let type = compiler.currentType;
    if (type === Type.void) {
      fail(compiler, link.range, "This gives no value, so '?.' and '??' cannot test it.");
      type = Type.i32;
    }
    canBeMissing ||= !!test || type.isNullableReference;
    const { index } = openScope(compiler, RECEIVER, type.nonNullableType);
    tests.push(
      type.isNullableReference
        ? module.local_tee(index, value, type.isManaged)
        : module.block(
            null,
            [module.local_set(index, value, type.isManaged), module.i32(1)],
            TypeRef.I32,
          ),
    );
  }
  const value = compiler.compileExpression(links[links.length - 1], Type.auto);
  outer.mergeBranch(compiler.currentFlow);
  compiler.currentFlow = outer;
  const test = tests.reduce((all, next) => module.if(all, next, module.i32(0)));
  return { test, value, type: compiler.currentType, canBeMissing };
}
