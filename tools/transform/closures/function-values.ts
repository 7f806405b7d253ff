import * as as from "assemblyscript";
import { CommonFlags, Constraints, Node, NodeKind, ReportMode, Signature } from "assemblyscript";
import { Type, TypeRef } from "assemblyscript";
import { override } from "../base/hooks.js";
import { resolverOf, type CompilerInternals } from "../base/internals.js";
import { openScope } from "../base/intrinsics.js";
import { asMethodCall, call, identifier, member } from "../base/tree.js";
import { capturedNames } from "../base/captures.js";
import { functionNamedBy } from "../base/lookup.js";

/** The one value that a generated arrow captures: a method's receiver, or another function. */
const TARGET = "~target";

/**
 * Lets methods and functions be used wherever TypeScript allows, by wrapping them in an arrow of
 * the expected type. WebAssembly itself demands that a call match its target exactly.
 */
export function adaptFunctionValues(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  const resolver = resolverOf(program);
  /** One wrapper for each function and type, so that a named function stays equal to itself. */
  const wrappers = new Map<string, number>();
  /** Callees that must not be dispatched virtually. */
  const superMethods = new WeakSet<as.Expression>();

  function ownSignature(prototype: as.FunctionPrototype): Signature | null {
    if (prototype.is(CommonFlags.Generic)) return null;
    const instance = resolver.resolveFunction(prototype, null, new Map(), ReportMode.Swallow);
    if (!instance || !prototype.is(CommonFlags.Instance)) return instance?.signature ?? null;
    // All required: the wrapper cannot tell which arguments its caller left out.
    const { parameterTypes, returnType } = instance.signature;
    return Signature.create(program, parameterTypes, returnType);
  }

  /** Compiles `(a, b) => callee(a, b)`, with as many arguments as both sides have. */
  function forward(callee: as.Expression, arity: number, type: Signature): as.ExpressionRef {
    const { range } = callee;
    const count = Math.min(arity, type.parameterTypes.length);
    const names = Array.from({ length: count }, (_, i) => identifier(`~argument${i}`, range));
    const omitted = Node.createOmittedType(range);
    const parameters = names.map((name) =>
      Node.createParameter(as.ParameterKind.Default, name, omitted, null, range),
    );
    const invocation = call(callee, ...names);
    const arrow = Node.createFunctionExpression(
      Node.createFunctionDeclaration(
        Node.createEmptyIdentifierExpression(range),
        null,
        CommonFlags.None,
        null,
        Node.createFunctionType(parameters, omitted, null, false, range),
        Node.createExpressionStatement(invocation),
        as.ArrowKind.Parenthesized,
        range,
      ),
    );
    const usesTarget = (node: as.Expression): boolean =>
      node instanceof as.PropertyAccessExpression
        ? usesTarget(node.expression)
        : node instanceof as.IdentifierExpression && node.text === TARGET;
    if (usesTarget(callee)) capturedNames.set(arrow, [TARGET]);
    if (superMethods.has(callee)) {
      Object.defineProperty(invocation, "isAccessOnSuper", { value: true });
    }
    return compiler.compileFunctionExpression(arrow, type.type, Constraints.None);
  }

  /** Evaluates `value` once, into TARGET, for the wrapper that `build` makes. */
  function withTarget(
    value: as.ExpressionRef,
    type: Type,
    build: (index: number) => as.ExpressionRef,
  ): as.ExpressionRef {
    const outer = compiler.currentFlow;
    const { index } = openScope(compiler, TARGET, type);
    const wrapper = build(index);
    compiler.currentFlow = outer;
    return module.block(
      null,
      [module.local_set(index, value, type.isManaged), wrapper],
      TypeRef.I32,
    );
  }

  function compileNamed(node: as.Expression, contextualType: Type): as.ExpressionRef | null {
    const expected = contextualType.signatureReference;
    const isMember = node instanceof as.PropertyAccessExpression;
    if (expected?.thisType || (!expected && !isMember)) return null;
    const prototype = functionNamedBy(node, compiler.currentFlow);
    if (!prototype) return null;
    const own = ownSignature(prototype);
    const arity = prototype.functionTypeNode.parameters.length;

    if (isMember && prototype.is(CommonFlags.Instance)) {
      const type = expected ?? own;
      const owner = prototype.getBoundClassOrInterface();
      if (!type || !owner) return null;
      const constraints = Constraints.ConvImplicit | Constraints.IsThis;
      const receiver = compiler.compileExpression(node.expression, owner.type, constraints);
      const callee = member(identifier(TARGET, node.range), node.property.text);
      if (node.expression.kind === NodeKind.Super) superMethods.add(callee);
      return withTarget(receiver, owner.type, () => forward(callee, arity, type));
    }

    if (!expected || (own && (fits(own, expected) || !canAdapt(own, expected)))) return null;
    const key = `${prototype.internalName} ${expected.toString()}`;
    const known = wrappers.get(key);
    compiler.currentType = expected.type;
    if (known !== undefined) return module.i32(known);
    const wrapper = forward(node, arity, expected);
    if (as.getExpressionId(wrapper) === as.ExpressionId.Const) {
      wrappers.set(key, as.getConstValueI32(wrapper));
    }
    return wrapper;
  }

  override(compiler, "compileIdentifierExpression", (original, node, type, constraints) => {
    const adapted = node.kind === NodeKind.Identifier ? compileNamed(node, type) : null;
    return adapted ?? original(node, type, constraints);
  });

  override(
    compiler,
    "compilePropertyAccessExpression",
    (original, node, type, constraints) =>
      compileNamed(node, type) ?? original(node, type, constraints),
  );

  override(resolver, "resolvePropertyAccessExpression", (original, node, flow, ...rest) => {
    const prototype = functionNamedBy(node, flow);
    return (prototype && ownSignature(prototype)?.type) ?? original(node, flow, ...rest);
  });

  /** A method is bound already, so `this.method.bind(this)` means `this.method`. */
  function boundMethod(node: as.CallExpression, flow: as.Flow): as.Expression | null {
    const bind = asMethodCall(node);
    if (bind?.name !== "bind" || bind.args.length !== 1) return null;
    const method = bind.target;
    const isOwnReceiver =
      method instanceof as.PropertyAccessExpression &&
      method.expression.range.toString() === bind.args[0].range.toString();
    return isOwnReceiver && functionNamedBy(method, flow) ? method : null;
  }

  override(compiler, "compileCallExpression", (original, node, type, constraints) => {
    const method = boundMethod(node, compiler.currentFlow);
    return method ? compiler.compileExpression(method, type) : original(node, type, constraints);
  });

  override(resolver, "resolveCallExpression", (original, node, flow, ...rest) => {
    const method = boundMethod(node, flow);
    return method
      ? resolver.resolveExpression(method, flow, ...rest)
      : original(node, flow, ...rest);
  });

  override(compiler, "convertExpression", (original, value, from, to, explicit, node) => {
    const own = from.signatureReference;
    const expected = to.signatureReference;
    if (!own || !expected || fits(own, expected) || !canAdapt(own, expected)) {
      return original(value, from, to, explicit, node);
    }
    const keepsNull = from.isNullableReference && to.isNullableReference;
    const checked = keepsNull ? value : original(value, from, own.type, explicit, node);
    const adapted = withTarget(checked, own.type, (index) => {
      const wrapper = forward(identifier(TARGET, node.range), own.parameterTypes.length, expected);
      if (!keepsNull) return wrapper;
      return module.if(module.local_get(index, TypeRef.I32), wrapper, module.i32(0));
    });
    compiler.currentType = to;
    return adapted;
  });
}

/** Whether a function can be called as `expected` just as it is. */
function fits(own: Signature, expected: Signature): boolean {
  // The compiler also accepts i32 for f64, which then traps at the call.
  const { returnType } = own;
  const sameResult = returnType.isReference || returnType.kind === expected.returnType.kind;
  return sameResult && own.isAssignableTo(expected);
}

/** Whether the parameters allow a wrapper. Its body then converts the result, or reports. */
function canAdapt(own: Signature, expected: Signature): boolean {
  if (own.thisType || expected.thisType || own.hasRest || expected.hasRest) return false;
  return (
    own.requiredParameters <= expected.parameterTypes.length &&
    expected.parameterTypes.every(
      (type, i) => i >= own.parameterTypes.length || type.isAssignableTo(own.parameterTypes[i]),
    )
  );
}
