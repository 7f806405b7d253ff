import * as as from "assemblyscript";
import { NodeKind, ReportMode, Signature, Type, isTypeOmitted } from "assemblyscript";
import { CAPTURED_THIS } from "../base/captures.js";
import { typeOf } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { childrenOf, unparenthesized } from "../base/tree.js";
import { annotatedType, declareLazily, declareTyped } from "../base/locals.js";

/** The types that the callee gives an arrow's parameters, where it knows them. */
export type Hints = readonly (Type | null)[];

/** The type of a function expression, from its annotations, the hints and its body. */
export function signatureOf(
  node: as.FunctionExpression,
  flow: as.Flow,
  hints: Hints = [],
  mode: ReportMode = ReportMode.Swallow,
): Signature | null {
  const { parameters, returnType, explicitThisType } = node.declaration.signature;
  const types: Type[] = [];
  for (const [i, { name, type }] of parameters.entries()) {
    const known = isTypeOmitted(type) ? hints[i] : annotatedType(type, flow, mode);
    if (!known && isTypeOmitted(type) && mode === ReportMode.Report) {
      const advice = `Cannot infer the type of '${name.text}'. Annotate it, as in '(${name.text}: string) => …'.`;
      report(flow.program, name.range, advice);
    }
    if (!known) return null;
    types.push(known);
  }
  const result = isTypeOmitted(returnType)
    ? inferResult(node, flow, types, mode)
    : annotatedType(returnType, flow, mode);
  if (!result) return null;
  const kinds = parameters.map((parameter) => parameter.parameterKind);
  return Signature.create(
    flow.program,
    types,
    result,
    explicitThisType && annotatedType(explicitThisType, flow, mode),
    kinds.filter((kind) => kind === as.ParameterKind.Default).length,
    kinds.includes(as.ParameterKind.Rest),
  );
}

/**
 * The signature with which to compile a function expression: null if its own annotations say it
 * all, and undefined after an error.
 */
export function signatureToCompile(
  node: as.FunctionExpression,
  flow: as.Flow,
  contextualType: Type,
): Signature | null | undefined {
  const expected = contextualType.signatureReference;
  const { parameters, returnType } = node.declaration.signature;
  if (!expected) {
    const types = [returnType, ...parameters.map((parameter) => parameter.type)];
    if (!types.some(isTypeOmitted)) return null;
    return signatureOf(node, flow, [], ReportMode.Report) ?? undefined;
  }
  // Extra parameters with defaults, or another result, are left for a wrapper to bridge.
  if (parameters[expected.parameterTypes.length]?.initializer) {
    return signatureOf(node, flow, expected.parameterTypes, ReportMode.Report) ?? undefined;
  }
  const result = isTypeOmitted(returnType) ? null : annotatedType(returnType, flow);
  if (!result || result === expected.returnType) return expected;
  const isDirect = expected.returnType.isReference && result.isAssignableTo(expected.returnType);
  if (isDirect) return expected;
  const { parameterTypes, thisType, requiredParameters } = expected;
  return Signature.create(flow.program, parameterTypes, result, thisType, requiredParameters);
}

function inferResult(
  node: as.FunctionExpression,
  outer: as.Flow,
  parameterTypes: Type[],
  mode: ReportMode,
): Type | null {
  const { body, signature } = node.declaration;
  const flow = outer.fork();
  const self = outer.lookupLocal("this");
  if (self) declareTyped(flow, CAPTURED_THIS, self.type);
  signature.parameters.forEach(({ name }, i) => declareTyped(flow, name.text, parameterTypes[i]));

  const results: Result[] = [];
  if (body instanceof as.ExpressionStatement) addResult(body.expression, flow, results);
  else if (body) findResults(body, flow, results);
  if (results.length === 0) return Type.void;

  const values = results.filter(([value]) => value.kind !== NodeKind.Null);
  // One that cannot be typed, such as `[]` or a recursive call, takes the type of the others.
  const filled = values.filter(([value]) => !isEmptyArray(value));
  const types = (filled.length ? filled : values)
    .map(([value, scope]) => narrowedType(value, scope))
    .filter((type) => !!type);
  let common: Type | null = types[0] ?? null;
  for (const type of types) {
    if (common && common !== type) common = Type.commonType(common, type);
  }
  if (types.includes(Type.void)) return Type.void;
  if (common) {
    return values.length < results.length && common.isReference ? common.asNullable() : common;
  }

  if (mode === ReportMode.Report) {
    const { program } = flow;
    for (const [value, scope] of values) program.resolver.resolveExpression(value, scope);
    const advice = "Cannot infer what this function returns. Annotate it, as in '(): string => …'.";
    report(program, node.range, advice);
  }
  return null;
}

type Result = [value: as.Expression, scope: as.Flow];

function isEmptyArray(node: as.Expression): boolean {
  return node instanceof as.ArrayLiteralExpression && !node.elementExpressions.length;
}

/** The resolver ignores what `if (x)` has proved, but the compiled body will not. */
function narrowedType(node: as.Expression, flow: as.Flow): Type | null {
  const type = typeOf(node, flow);
  const local = node instanceof as.IdentifierExpression ? flow.lookupLocal(node.text) : null;
  const isNonNull = local && flow.isLocalFlag(local.index, as.LocalFlags.NonNull, false);
  return type && isNonNull ? type.nonNullableType : type;
}

function addResult(node: as.Expression, flow: as.Flow, results: Result[]): void {
  const value = unparenthesized(node);
  if (value instanceof as.TernaryExpression) {
    addResult(value.ifThen, flow, results);
    addResult(value.ifElse, flow, results);
  } else {
    results.push([value, flow]);
  }
}

function findResults(node: as.Node, outer: as.Flow, results: Result[]): void {
  if (node instanceof as.ReturnStatement) {
    if (node.value) addResult(node.value, outer, results);
    return;
  }
  const children = childrenOf(node)
    .map((slot) => slot.node)
    .filter((child) => child instanceof as.Statement || child instanceof as.SwitchCase);
  if (children.length === 0) return;
  const flow = outer.fork();
  declareLazily(children, flow);
  for (const child of children) findResults(child, flow, results);
}
