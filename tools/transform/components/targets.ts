// Works out what the first argument of `component` is, and which props it takes.
import * as as from "assemblyscript";
import { CommonFlags, Node, Type } from "assemblyscript";
import { CallInference } from "../inference/generic-calls.js";
import type { CompilerInternals } from "../base/internals.js";
import { elementOf } from "../base/lookup.js";
import { typeOf } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { call } from "../base/tree.js";
import { shortName } from "../base/type-names.js";
import { extendsMoteClass } from "../base/classes.js";
import { isMoteSource } from "../base/origins.js";

export interface Prop {
  name: string;
  type: Type;
  isRequired: boolean;
  /** Set if the constructor or the function takes it. */
  parameter?: as.ParameterNode;
  /** Set if it can be given to an instance that is already there. */
  setter?: as.Function;
}

export interface Target {
  kind: "class" | "function" | "value" | "nothing";
  node: as.Expression;
  /** What errors call it. */
  name: string;
  /** That of the node which it gives. */
  type: Type;
  /** The parameters come first, in order. */
  props: Prop[];
  /** The function or constructor that declares the parameters, unless it is a closure. */
  callee?: as.Function;
  /** Set if all the props go in one object. */
  setProps?: as.Function;
}

type Literal = as.ObjectLiteralExpression;

/** The local function that a name stands for. It goes by range, since boxing replaces the name. */
export const localFunctions = new WeakMap<as.Range, as.FunctionDeclaration>();

/** The function that a constant is declared as, if it is. */
export function functionIn(declared: Node | undefined): as.FunctionDeclaration | undefined {
  const isConstant = declared instanceof as.VariableDeclaration && declared.is(CommonFlags.Const);
  const value = isConstant ? declared.initializer : null;
  return value instanceof as.FunctionExpression ? value.declaration : undefined;
}

/** Gives null after an error. */
export function findTarget(
  compiler: CompilerInternals,
  node: as.Expression,
  given: Literal,
): Target | null {
  const { program, resolver, currentFlow: flow } = compiler;
  const name = nameOf(node) ?? "This component";
  const refuse = (text: string): null => (report(program, node.range, text), null);
  const notComponent = (reason: string): null =>
    refuse(`${nameOf(node) ?? "This"} is not a component: ${reason}.`);
  if (node.kind === as.NodeKind.Null) {
    return { kind: "nothing", node, name, type: Type.void, props: [] };
  }

  const element = nameOf(node) && elementOf(node, flow);
  if (element instanceof as.ClassPrototype || element instanceof as.FunctionPrototype) {
    const types = element.typeParameterNodes?.length ? inferTypes(element, given, flow) : null;
    if (types === undefined) {
      return refuse(`${name} is generic, and these props do not show its type arguments.`);
    }
    if (element instanceof as.FunctionPrototype) {
      const callee = resolver.resolveFunction(element, types);
      if (!callee) return null;
      const type = callee.signature.returnType;
      if (!extendsMoteClass(type, "Node"))
        return notComponent(`it returns '${shortName(type)}' rather than a node`);
      return {
        kind: "function",
        node,
        name,
        type,
        callee,
        props: parametersOf(element.functionTypeNode, callee.signature),
      };
    }
    const instance = resolver.resolveClass(element, types);
    if (!instance) return null;
    if (!extendsMoteClass(instance.type, "Node"))
      return notComponent("it does not extend Component");
    return { kind: "class", node, name, type: instance.type, ...propsOfClass(instance) };
  }

  const type = typeOf(node, flow) ?? typeByCompiling(compiler, node);
  if (!type) return null;
  const signature = type.getSignature();
  if (signature && extendsMoteClass(signature.returnType, "Node")) {
    const written =
      localFunctions.get(node.range) ??
      functionIn(element instanceof as.Global ? element.declaration : undefined);
    if (written?.signature.parameters.length === signature.parameterTypes.length) {
      const props = parametersOf(written.signature, signature);
      return { kind: "function", node, name, type: signature.returnType, props };
    }
    if (!signature.requiredParameters) {
      return { kind: "value", node: call(node), name, type: signature.returnType, props: [] };
    }
    return refuse(
      "Props go by name, and this function's parameters have none here. Name the function itself.",
    );
  }
  if (!extendsMoteClass(type, "Node")) return notComponent(`it is of type '${shortName(type)}'`);
  const instance = type.getClass()!;
  const { setProps, props } = propsOfClass(instance);
  return {
    kind: "value",
    node,
    name,
    type,
    setProps,
    props: setProps ? props : fieldsOf(instance),
  };
}

/** The compiler reports what is wrong with an expression that the resolver cannot type. */
function typeByCompiling(compiler: CompilerInternals, node: as.Expression): Type | null {
  const before = compiler.diagnostics.length;
  const result = compiler.compileExpression(node, Type.auto);
  const failed = as.getExpressionId(result) === as.ExpressionId.Unreachable;
  return failed || compiler.diagnostics.length > before ? null : compiler.currentType;
}

/** `Card` or `ui.Card`. Null for any other kind of expression. */
function nameOf(node: as.Expression): string | null {
  if (node instanceof as.IdentifierExpression) return node.text.replace("~", "");
  if (!(node instanceof as.PropertyAccessExpression)) return null;
  const owner = nameOf(node.expression);
  return owner ? `${owner}.${node.property.text}` : node.property.text;
}

function inferTypes(
  element: as.ClassPrototype | as.FunctionPrototype,
  { names, values, range }: Literal,
  flow: as.Flow,
): Type[] | undefined {
  const callee = element instanceof as.ClassPrototype ? element.constructorPrototype : element;
  if (!callee) return undefined;
  const args = callee.functionTypeNode.parameters.map(
    ({ name }) =>
      values[names.findIndex(({ text }) => text === name.text)] ?? Node.createNullExpression(range),
  );
  return new CallInference(callee, element.typeParameterNodes!, flow).infer(args) ?? undefined;
}

function parametersOf(written: as.FunctionTypeNode, signature: as.Signature): Prop[] {
  return written.parameters
    .filter(({ parameterKind }) => parameterKind !== as.ParameterKind.Rest)
    .map((parameter, index) => {
      const type = signature.parameterTypes[index];
      const isRequired = !parameter.initializer && !type.isNullableReference;
      return { name: parameter.name.text, type, isRequired, parameter };
    });
}

function propsOfClass(instance: as.Class): Pick<Target, "props" | "callee" | "setProps"> {
  let owner: as.Class | null = instance;
  while (owner && !owner.prototype.constructorPrototype) owner = owner.base;
  const callee = owner?.constructorInstance ?? undefined;

  const method = instance.getMember("setProps");
  if (callee && method instanceof as.FunctionPrototype && !method.is(CommonFlags.Generic)) {
    const setProps = instance.program.resolver.resolveFunction(method, null);
    const [type, ...others] = setProps?.signature.parameterTypes ?? [];
    const holder = type?.getClass();
    const { parameterTypes, requiredParameters } = callee.signature;
    if (holder && !others.length && parameterTypes[0] === type && requiredParameters < 2) {
      return { callee, setProps: setProps!, props: fieldsOf(holder, true) };
    }
  }

  const parameters = callee
    ? parametersOf(callee.prototype.functionTypeNode, callee.signature)
    : [];
  for (const prop of parameters) {
    const property = propertyOf(instance, prop.name) ?? holderOfContent(instance, callee!, prop);
    const setter = property?.setterInstance;
    if (setter && prop.type.isStrictlyAssignableTo(property.type)) prop.setter = setter;
  }
  const fields = fieldsOf(instance).filter(({ name }) => !parameters.some((p) => p.name === name));
  return { callee, props: [...parameters, ...fields] };
}

/** `Component` has a method called `children`, so content is kept in a field of another name. */
function holderOfContent(instance: as.Class, callee: as.Function, prop: Prop): as.Property | null {
  const body = callee.prototype.bodyNode;
  if (prop.name !== "children" || !(body instanceof as.BlockStatement)) return null;
  for (const statement of body.statements) {
    const node = statement instanceof as.ExpressionStatement && statement.expression;
    if (!(node instanceof as.BinaryExpression) || node.operator !== as.Token.Equals) continue;
    const { left, right } = node;
    if (!(right instanceof as.IdentifierExpression) || right.text !== prop.name) continue;
    if (left instanceof as.PropertyAccessExpression && left.expression.kind === as.NodeKind.This) {
      return propertyOf(instance, left.property.text);
    }
  }
  return null;
}

function propertyOf(instance: as.Class, name: string): as.Property | null {
  const member = instance.getMember(name);
  if (!(member instanceof as.PropertyPrototype)) return null;
  return instance.program.resolver.resolveProperty(member);
}

/** The public fields and setters. In a class made by a literal, some must be given. */
function fieldsOf(instance: as.Class, isLiteral = false): Prop[] {
  return [...(instance.members?.keys() ?? [])].flatMap((name) => {
    const property = name.startsWith("__") ? null : propertyOf(instance, name);
    const setter = property?.setterInstance;
    if (!setter || property.isAny(CommonFlags.Private | CommonFlags.Protected)) return [];
    const isOff =
      property.is(CommonFlags.Readonly) || isMoteSource(property.declaration.range.source);
    if (isOff && !isLiteral) return [];
    const [type] = setter.signature.parameterTypes;
    const hasDefault = !property.isField || !!property.initializerNode || type.isNullableReference;
    return [{ name, type, setter, isRequired: isLiteral && !hasDefault }];
  });
}
