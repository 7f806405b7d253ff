// AssemblyScript has no union types. Where Mote expects a `Value` or a `Child`, this converts
// whatever was written there.
import * as as from "assemblyscript";
import { Constraints, Node, Type } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { fail, typeOf } from "../base/intrinsics.js";
import { unparenthesized } from "../base/tree.js";
import { callMote, moteFunction } from "../base/lookup.js";
import { shortName } from "../base/type-names.js";
import {
  extendsMoteClass,
  isMoteClass,
  isString,
  itemTypeOf,
  moteAncestor,
} from "../base/classes.js";

const EXPECTED = {
  value: "a string, a number, a bool, null, or a function that returns one",
  child: "a node, a string, a number, null, or an array of or a function that returns those",
};

const CONVERTERS = {
  value: {
    plain: "core/values/toValue",
    arrow: "core/binding/liveValue",
    function: "core/binding/functionToValue",
    readable: "signals/signal/readableToValue",
  },
  child: {
    plain: "dom/children/toChild",
    arrow: "flow/slot/liveChild",
    function: "flow/slot/functionToChild",
    readable: "flow/slot/readableToChild",
  },
};

type Kind = keyof typeof EXPECTED;

export function convertInputs(compiler: CompilerInternals): void {
  const { program } = compiler;
  /** The arms of a conditional, which the compiler would not convert one by one. */
  const arms = new WeakSet<as.Expression>();

  function converts(type: Type, kind: Kind): boolean {
    if (type.isNumericValue || isString(type)) return true;
    const inner = yieldedType(type) ?? (kind === "child" ? itemTypeOf(type) : null);
    if (!inner) return false;
    return extendsMoteClass(inner, kind === "value" ? "AnyValue" : "Node") || converts(inner, kind);
  }

  /** `a && b` gives `b` or nothing, as in JSX. The compiler would make it a bool. */
  function asConditional(node: as.Expression, kind: Kind): as.Expression {
    if (!(node instanceof as.BinaryExpression)) return node;
    if (node.operator !== as.Token.Ampersand_Ampersand) return node;
    const { left, right, range } = node;
    let nothing: as.Expression = Node.createNullExpression(range);
    if (kind === "value") {
      const type = typeOf(left, compiler.currentFlow);
      if (!type || isString(type) || (type.isNumericValue && type !== Type.bool)) return node;
      if (type === Type.bool) nothing = Node.createFalseExpression(range);
    }
    return Node.createTernaryExpression(left, right, nothing, range);
  }

  /** `node || "none"`, whose sides have no common type until the second is converted. */
  function isNodeWithFallback(node: as.Expression): node is as.BinaryExpression {
    if (!(node instanceof as.BinaryExpression) || node.operator !== as.Token.Bar_Bar) return false;
    return extendsMoteClass(typeOf(node.left, compiler.currentFlow), "Node");
  }

  function callConverter(
    path: string,
    typeArguments: Type[] | null,
    operand: as.ExpressionRef,
    at: as.Expression,
    expected: Type,
  ): as.ExpressionRef {
    const call = callMote(compiler, at, path, typeArguments, operand);
    compiler.currentType = expected;
    return call;
  }

  override(compiler, "compileExpression", (original, written, expected, constraints = 0) => {
    const kind = isMoteClass(expected, "AnyValue")
      ? "value"
      : isMoteClass(expected, "Node") && "child";
    const implicit = constraints & Constraints.ConvImplicit || arms.has(written);
    if (!kind || !implicit || constraints & Constraints.IsThis) {
      return original(written, expected, constraints);
    }
    const node = asConditional(unparenthesized(written), kind);
    if (node instanceof as.TernaryExpression) arms.add(node.ifThen).add(node.ifElse);
    const hasFallback = kind === "child" && isNodeWithFallback(node);
    if (hasFallback) arms.add(node.left).add(node.right);
    if (node instanceof as.TernaryExpression || hasFallback || node.kind === as.NodeKind.Null) {
      return original(node, expected, Constraints.ConvImplicit);
    }

    let hint = Type.auto;
    if (isPlainArrow(node)) {
      // Its body is converted in turn, so its own type need not be inferred.
      const [type] = moteFunction(program, CONVERTERS[kind].arrow).signature.parameterTypes;
      const arrow = original(node, type, Constraints.ConvImplicit);
      return callConverter(CONVERTERS[kind].arrow, null, arrow, node, expected);
    }
    if (kind === "child" && node instanceof as.ArrayLiteralExpression) {
      hint = program.resolver.resolveClass(program.arrayPrototype, [expected.asNullable()])!.type;
    }
    const operand = original(node, hint, Constraints.None);
    const type = compiler.currentType;
    if (type.nonNullableType.isAssignableTo(expected) && type.isReference) {
      return compiler.convertExpression(operand, type, expected, false, node);
    }
    if (!converts(type, kind)) {
      const problem = `Expected ${EXPECTED[kind]}, but this is of type '${shortName(type)}'.`;
      return fail(compiler, node.range, problem, expected);
    }
    // A string is a `Value` as it stands.
    if (kind === "value" && isString(type)) {
      compiler.currentType = expected;
      return operand;
    }
    const yielded = yieldedType(type);
    const form = !yielded ? "plain" : type.getSignature() ? "function" : "readable";
    return callConverter(CONVERTERS[kind][form], [yielded ?? type], operand, node, expected);
  });
}

/** An arrow with no parameters that leaves its result's type to its context. */
function isPlainArrow(node: as.Expression): boolean {
  if (!(node instanceof as.FunctionExpression)) return false;
  const { parameters, returnType } = node.declaration.signature;
  return !parameters.length && as.isTypeOmitted(returnType);
}

/** What a function without parameters returns, or what a signal holds. */
function yieldedType(type: Type): Type | null {
  const signature = type.getSignature();
  if (signature) return signature.parameterTypes.length ? null : signature.returnType;
  return moteAncestor(type, "Readable")?.typeArguments![0] ?? null;
}
