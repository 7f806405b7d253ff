// Compiles the lookups that expected-misses.ts has found, and the variables that hold their results.
// A miss is null or 0. Types stay as they were, so each use that needs an item is checked instead.
import * as as from "assemblyscript";
import { Node, Type, type Expression, type ExpressionRef } from "assemblyscript";
import { isMoteClass } from "../base/classes.js";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { IntrinsicCall, typeOf, type Intrinsic } from "../base/intrinsics.js";
import { unparenthesized } from "../base/tree.js";
import { guardLookup, isStandardLookup } from "./lookups.js";
import { comparedWithNull } from "./null-first.js";

/** What the code does with a value that may be missing. */
export type Use =
  /** Null and 0 will both do. */
  | "truth"
  /** Null will do, but a missing number must not pass for 0. */
  | "null"
  /** It goes on to `??`, `?.` or `instanceof`, which skip their test unless its type is nullable. */
  | "fallback"
  /** It is returned, passed or stored in a field, where null will do if the type there allows it. */
  | "passed"
  | "item";

export const lookupUses = new WeakMap<Node, Use>();
export const variableUses = new WeakMap<Node, Use>();

/** The local that says whether a lookup which has just been compiled found anything. */
const foundFlags = new WeakMap<Node, number>();

/** Follows `lookup` in its declaration, to tell a missing number from 0. */
export function wasFound(lookup: Node): Expression {
  const intrinsic: Intrinsic = {
    resolve: () => Type.bool,
    compile(compiler) {
      const flag = foundFlags.get(lookup);
      foundFlags.delete(lookup);
      compiler.currentType = Type.bool;
      const { module } = compiler;
      return flag === undefined ? module.i32(1) : module.local_get(flag, as.TypeRef.I32);
    },
  };
  return new IntrinsicCall(intrinsic, [], lookup.range);
}

/** A constant, with the one that holds its `wasFound`. */
export const flagged: Intrinsic = {
  resolve: ([value], flow) => typeOf(value, flow),
  compile: (compiler, [value], expected) => compiler.compileExpression(value, expected),
};

/** For a number that may be missing: compiles the test of whether it is there. */
export function compileFlag(compiler: CompilerInternals, node: Node): ExpressionRef | undefined {
  if (!(node instanceof IntrinsicCall) || node.intrinsic !== flagged) return undefined;
  if (!typeOf(node, compiler.currentFlow)?.isNumericValue) return undefined;
  return compiler.compileExpression(node.args[1], Type.bool);
}

function takesNull(expected: Type): boolean {
  // A missing text or child is more likely a fault than a wish to show nothing.
  const isShown = isMoteClass(expected, "AnyValue") || isMoteClass(expected, "Node");
  return expected.isNullableReference && !isShown;
}

export function forgiveMisses(compiler: CompilerInternals): void {
  const { module } = compiler;

  function compileLookup(node: Node, keepsValue: boolean): ExpressionRef {
    const outer = compiler.currentFlow;
    const { index } = outer.getTempLocal(Type.bool);
    const { test, read } = guardLookup(compiler, node, true)!;
    const value = compiler.compileExpression(read, Type.auto);
    const type = compiler.currentType;
    outer.mergeBranch(compiler.currentFlow);
    compiler.currentFlow = outer;
    if (!keepsValue) {
      return module.if(
        test,
        module.block(null, [module.drop(value), module.i32(1)], as.TypeRef.I32),
        module.i32(0),
      );
    }
    foundFlags.set(node, index);
    const nothing = compiler.makeZero(type.isReference ? type.asNullable() : type);
    compiler.currentType = type;
    const found = module.binary(as.BinaryOp.NeI32, test, module.i32(0));
    return module.if(module.local_tee(index, found, false), value, nothing);
  }

  function orNothing(node: Node, expected: Type): ExpressionRef | undefined {
    const use = lookupUses.get(node);
    if (!use || (use === "passed" && !takesNull(expected))) return undefined;
    if (!isStandardLookup(node, compiler.currentFlow)) return undefined;
    if (use !== "truth" && !typeOf(node, compiler.currentFlow)?.isReference) return undefined;
    const result = compileLookup(node, true);
    if (use === "passed" || use === "fallback") makeNullable();
    return result;
  }

  function makeNullable(): void {
    if (compiler.currentType.isReference) compiler.currentType = compiler.currentType.asNullable();
  }

  for (const method of ["compileCallExpression", "compileElementAccessExpression"] as const) {
    override(
      compiler,
      method as "compileCallExpression",
      (original, node, expected, ...rest) =>
        orNothing(node, expected) ?? original(node, expected, ...rest),
    );
  }

  // The stock compiler compares a number with null as with 0.
  override(compiler, "compileBinaryExpression", (original, node, ...rest) => {
    const compared = comparedWithNull(node);
    const operand = compared && unparenthesized(compared);
    const flow = compiler.currentFlow;
    const isNumber =
      operand &&
      lookupUses.has(operand) &&
      isStandardLookup(operand, flow) &&
      typeOf(operand, flow)?.isNumericValue;
    const found =
      operand && (isNumber ? compileLookup(operand, false) : compileFlag(compiler, operand));
    if (!found) return original(node, ...rest);
    compiler.currentType = Type.bool;
    const isNegated = as.operatorTokenToString(node.operator).startsWith("!");
    return isNegated ? found : module.unary(as.UnaryOp.EqzI32, found);
  });

  override(compiler, "compileExpression", (original, node, expected, constraints) => {
    const use = variableUses.get(node);
    const value = original(node, expected, constraints);
    if (!use || use === "truth" || use === "null" || !compiler.currentType.isReference)
      return value;
    if (use === "fallback") makeNullable();
    const type = compiler.currentType;
    if (type.isNullableReference || (use === "passed" && takesNull(expected))) return value;
    return compiler.makeRuntimeNonNullCheck(value, type.asNullable(), node);
  });
}
