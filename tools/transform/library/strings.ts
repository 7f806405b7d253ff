// Makes strings behave as in JavaScript in the app's own files. Libraries were written for the stock
// compiler, and keep its rules.
import * as as from "assemblyscript";
import { BinaryOp, Node, Type, TypeRef } from "assemblyscript";
import { override } from "../base/hooks.js";
import { resolverOf, type CompilerInternals } from "../base/internals.js";
import { typeOf } from "../base/intrinsics.js";
import { call, identifier, unparenthesized } from "../base/tree.js";
import { callMote, moteName } from "../base/lookup.js";
import { isString, itemTypeOf } from "../base/classes.js";
import { isAuthored, isStandardLibrary } from "../base/origins.js";

const NUMBER_TO_TEXT = "core/numbers/__numberToText";

/** A global function of assembly/core/numbers.ts. */
const JOIN_NUMBERS = "__joinNumbers";

const SUMS = [as.Token.Plus, as.Token.Plus_Equals];

/** Where an object's header holds its size, counted back from the object. */
const SIZE_OFFSET = 4;

/** Whether this is one of the standard library's lists of floats, and Mote is there to print it. */
function holdsFloats(type: Type): boolean {
  const list = type.isNullableReference ? null : type.getClass();
  if (!list || !isStandardLibrary(list.declaration.range.source)) return false;
  const item = isString(type) ? null : itemTypeOf(type);
  return (
    !!item &&
    (item.isFloatValue || holdsFloats(item)) &&
    list.program.elementsByName.has(JOIN_NUMBERS)
  );
}

export function useJavaScriptStrings(compiler: CompilerInternals): void {
  const { module, program } = compiler;

  // The stock compiler takes "" for true in a condition, while `!""` is true as well.
  override(compiler, "makeIsTrueish", (original, value, type, at) => {
    if (!isString(type) || !isAuthored(at.range)) return original(value, type, at);
    const { index } = compiler.currentFlow.getTempLocal(Type.i32);
    const text = module.local_get(index, TypeRef.I32);
    const header = module.binary(BinaryOp.SubI32, text, module.i32(SIZE_OFFSET));
    const size = module.load(4, false, header, TypeRef.I32);
    const hasText = module.binary(BinaryOp.NeI32, size, module.i32(0));
    // The flow analysis reads this form as `value && …`, and so still narrows `value`.
    return module.if(module.local_tee(index, value, false, TypeRef.I32), hasText, module.i32(0));
  });

  override(compiler, "makeToString", (original, value, type, at) => {
    if (isAuthored(at.range) && holdsFloats(type)) {
      const list = Node.createCompiledExpression(value, type, at.range);
      return compiler.compileExpression(call(identifier(JOIN_NUMBERS, at.range), list), Type.auto);
    }
    const isLinked = program.elementsByName.has(moteName(NUMBER_TO_TEXT));
    if (!type.isFloatValue || !isAuthored(at.range) || !isLinked) return original(value, type, at);
    const wide = compiler.convertExpression(value, type, Type.f64, false, at);
    return callMote(compiler, at, NUMBER_TO_TEXT, null, wide);
  });

  // The stock compiler takes a message only from the argument of `new`.
  override(compiler, "compileThrowStatement", (original, node) => {
    const { value, range } = node;
    if (value instanceof as.NewExpression || !isString(typeOf(value, compiler.currentFlow))) {
      return original(node);
    }
    const error = Node.createNewExpression(
      Node.createSimpleTypeName("Error", range),
      null,
      [value],
      range,
    );
    return original(Node.createThrowStatement(error, range));
  });

  const examined = new WeakSet<as.Node>();

  /** Turns the number in `"n = " + n` or `n + "px"` into a template. */
  function mendSum(node: as.Expression, flow: as.Flow): void {
    if (!(node instanceof as.BinaryExpression) || !SUMS.includes(node.operator)) return;
    if (!isAuthored(node.range) || examined.has(node)) return;
    examined.add(node);
    const [left, right] = [typeOf(node.left, flow), typeOf(node.right, flow)];
    // In generic code the tree is shared, and another instance may add two numbers here.
    if (flow.contextualTypeArguments?.size && !hasLiteral(node)) return;
    if (isString(left) && right?.isNumericValue) node.right = asTemplate(node.right);
    if (node.operator === as.Token.Plus && isString(right) && left?.isNumericValue)
      node.left = asTemplate(node.left);
  }

  override(compiler, "compileExpression", (original, node, ...rest) => {
    // An earlier look may have come before the types of an arrow's parameters were known.
    examined.delete(unparenthesized(node));
    mendSum(unparenthesized(node), compiler.currentFlow);
    return original(node, ...rest);
  });
  override(resolverOf(program), "resolveExpression", (original, node, flow, ...rest) => {
    mendSum(unparenthesized(node), flow);
    return original(node, flow, ...rest);
  });
}

function asTemplate(value: as.Expression): as.Expression {
  return Node.createTemplateLiteralExpression(null, ["", ""], ["", ""], [value], value.range);
}

function hasLiteral(node: as.Expression): boolean {
  if (node instanceof as.BinaryExpression) return hasLiteral(node.left) || hasLiteral(node.right);
  return node instanceof as.StringLiteralExpression || node instanceof as.TemplateLiteralExpression;
}
