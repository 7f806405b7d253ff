// Adds the cause and the remedy to the compiler's messages, for those who come from TypeScript.
import * as as from "assemblyscript";
import { DiagnosticCode as Code } from "assemblyscript";
import { DATE, extendsMoteClass, isString } from "../../transform/base/classes.js";
import { typeOf } from "../../transform/base/intrinsics.js";
import { elementOf } from "../../transform/base/lookup.js";
import { isAuthored } from "../../transform/base/origins.js";
import { quoted } from "../../transform/base/tree.js";
import { shortName } from "../../transform/base/type-names.js";
import { adviceToWrap } from "../../transform/inference/missing-functions.js";
import type { FaultSite } from "./fault-site.js";
import { adviceForMember, adviceForSignal, adviceToCall, habitOf } from "./member-advice.js";
import { adviceForImport, adviceForName } from "./name-advice.js";

const NOT_CALLABLE =
  Code.Cannot_invoke_an_expression_whose_type_lacks_a_call_signature_Type_0_has_no_compatible_call_signatures;

const NEEDS_CLASS =
  "An object literal needs a class. Declare one with these fields, and name it, " +
  "as in 'const point: Point = { x: 1 }'.";

/** Advice that needs only the message. */
const BY_TEXT: [message: RegExp, advice: string][] = [
  [/^Type '<object>' is not assignable to type 'auto'/, NEEDS_CLASS],
  [/^Class '~lib\/map\/Map<.* object literal/, "Write 'new Map<K, V>()', and 'set' each key."],
  [
    /^Not implemented: Interface hidden classes/,
    "An object literal cannot stand for an interface. Declare the type as a class, " +
      "as in 'class Point { x: i32 = 0; }'.",
  ],
  [
    /^Type '\w+' cannot be nullable/,
    "Only objects and strings can be null. Use a value such as -1 or NaN, or a separate bool.",
  ],
  [/^Optional properties are not/, "Give it a default, as in 'label: string | null = null'."],
];

const CONVERSION_FUNCTIONS = new Map([
  ["Number", "Use 'parseFloat(text)' or 'i32.parse(text)', or a cast such as '<f64>n'."],
  ["String", "Use a template, as in '`${value}`'."],
  ["Boolean", "Write '!!value', or a comparison."],
]);

/** Whether the message speaks of the compiler's insides, so that advice does better without it. */
export function isObscure({ code, message }: as.DiagnosticMessage): boolean {
  return (
    code === NOT_CALLABLE ||
    code === Code.Expression_does_not_compile_to_a_value_at_runtime ||
    code === Code.Expression_resolves_to_unusual_type_0 ||
    /'auto'|hidden classes|\/Function</.test(message)
  );
}

/** To be called as the message is made, while `site` still describes its place. */
export function adviceFor(
  { code, message, range }: as.DiagnosticMessage,
  site: FaultSite,
): string | undefined {
  if (!range || !isAuthored(range)) return undefined;
  const known = BY_TEXT.find(([pattern]) => pattern.test(message));
  if (known) return known[1];
  const [first, second] = [...message.matchAll(/'([^']*)'/g)].map((match) => match[1]);
  if (code === Code.Cannot_find_name_0) return adviceForName(first, site);
  if (code === Code.Module_0_has_no_exported_member_1) {
    return adviceForImport(first, second, site.program);
  }
  if (code === Code.Property_0_does_not_exist_on_type_1) {
    const access = site.accesses.at(-1);
    const isAtFault = access?.node.property.text === first;
    return isAtFault ? adviceForMember(access.node, access.flow) : undefined;
  }

  if (code === Code.Expression_cannot_be_represented_by_a_type) {
    return /^[[\s]*\{/.test(range.toString()) ? NEEDS_CLASS : undefined;
  }

  const { flow } = site;
  const [node, parent] = site.expressions.toReversed();
  if (!flow) return undefined;
  switch (code) {
    case Code.Type_0_is_not_assignable_to_type_1:
    case Code.Conversion_from_type_0_to_1_requires_an_explicit_cast:
    case Code.Operator_0_cannot_be_applied_to_types_1_and_2:
      return adviceForConsole(parent) ?? adviceForMismatch(site, flow);
    case Code.Expression_does_not_compile_to_a_value_at_runtime:
      return adviceForClass(node, parent, flow);
    case NOT_CALLABLE:
      return adviceForCallee(node, range, flow);
    case Code.Expected_0_arguments_but_got_1:
    case Code.Type_argument_expected:
      return adviceForConsole(node) ?? adviceForConstructor(node, flow);
    case Code.Expression_resolves_to_unusual_type_0:
      return range.toString() === "null" ? adviceForNull(parent) : undefined;
    default:
      return undefined;
  }
}

function adviceForMismatch(site: FaultSite, flow: as.Flow): string | undefined {
  const conversion = site.conversions.at(-1);
  if (!conversion) {
    const node = site.expressions.at(-1);
    const parts = node instanceof as.TemplateLiteralExpression ? node.expressions : [];
    return (node instanceof as.BinaryExpression ? [node.left, node.right] : parts)
      .map((side) => adviceForOperand(side, typeOf(side, flow)))
      .find(Boolean);
  }
  const { node, from, to } = conversion;
  const text = quoted(node);
  const wanted = to.getSignature();
  if (wanted && !from.getSignature()) return adviceToWrap(node, from);
  if (from.isNullableReference && from.nonNullableType.isAssignableTo(to)) {
    return node.kind === as.NodeKind.Identifier && elementOf(node, flow) instanceof as.Local
      ? `Test it first, or write '${text}!' if it cannot be null.`
      : `A test narrows only a local variable. Copy this to a local constant and test that, ` +
          `or write '${text}!'.`;
  }
  const operand = !wanted && !extendsMoteClass(to, "Readable") && adviceForOperand(node, from);
  if (operand) return operand;
  if (to === as.Type.bool && from.isReference) {
    return `This needs a bool. Compare it, as in '${text} != ${isString(from) ? '""' : "null"}'.`;
  }
  if (from.isNumericValue && to.isNumericValue) {
    const isCompound = node instanceof as.BinaryExpression || node instanceof as.TernaryExpression;
    if (from.isFloatValue && to.isIntegerValue && isComparator(node)) {
      return `Write '<i32>Math.sign(${text})'. A plain cast would take 0.5 for equal.`;
    }
    const cast = `Write '<${shortName(to)}>${isCompound ? `(${text})` : text}'`;
    return from.isFloatValue && to.isIntegerValue
      ? `${cast}, which drops the fraction.`
      : `${cast}.`;
  }
  if (isString(from) && isInEnum(node.range)) {
    return "An enum holds only whole numbers. Leave the values out, or use string constants.";
  }
  if (from.isNumericValue && isString(to)) return `Use a template, as in '\`\${${text}}\`'.`;
  return undefined;
}

function isInEnum({ source, start }: as.Range): boolean {
  return source.statements.some(
    (each) =>
      each instanceof as.EnumDeclaration && each.range.start < start && start < each.range.end,
  );
}

/** A signal or a function that stands where its value belongs. */
function adviceForOperand(node: as.Node, type: as.Type | null): string | undefined {
  if (extendsMoteClass(type, "Readable")) return adviceForSignal(node);
  const isNamed = !(node instanceof as.FunctionExpression);
  return isNamed && type?.getSignature()?.requiredParameters === 0 ? adviceToCall(node) : undefined;
}

function adviceForConsole(call: as.Node | undefined): string | undefined {
  return call instanceof as.CallExpression && /^console\.\w+$/.test(quoted(call.expression))
    ? `The console takes one string. Use 'log' from "mote-dom", which takes any number of values.`
    : undefined;
}

function adviceForClass(
  node: as.Expression,
  parent: as.Expression | undefined,
  flow: as.Flow,
): string | undefined {
  const name = quoted(node);
  const conversion = CONVERSION_FUNCTIONS.get(name);
  if (conversion) return `'${name}' is not a function here. ${conversion}`;
  if (!(elementOf(node, flow) instanceof as.ClassPrototype)) return undefined;
  const isCalled = parent instanceof as.CallExpression && parent.expression === node;
  return `'${name}' is a class. Make an instance with 'new ${isCalled ? quoted(parent) : `${name}()`}'.`;
}

/** The call at fault may lie further up the chain that is being compiled. */
function adviceForCallee(
  chain: as.Expression | undefined,
  fault: as.Range,
  flow: as.Flow,
): string | undefined {
  let call: as.CallExpression | undefined;
  let link = chain;
  while (link instanceof as.CallExpression || link instanceof as.PropertyAccessExpression) {
    if (link instanceof as.CallExpression && link.range.end >= fault.end) call = link;
    link = link.expression;
  }
  if (!call) return undefined;
  const callee = call.expression;
  const forClass = adviceForClass(callee, call, flow);
  if (forClass) return forClass;
  const type = typeOf(callee, flow);
  if (extendsMoteClass(type, "Readable")) return adviceForSignal(callee);
  if (callee instanceof as.PropertyAccessExpression) {
    // A Map has a private field named `entries`.
    const owner = typeOf(callee.expression, flow)?.getClass();
    const habit = owner && habitOf(owner, callee.property.text);
    if (habit) return `A ${owner.prototype.name} has no '${callee.property.text}()'. ${habit}`;
  }
  if (!type || type.getSignature()) return undefined;
  return `'${quoted(callee)}' is of type '${shortName(type)}', not a function. Leave out the call.`;
}

function adviceForConstructor(node: as.Node | undefined, flow: as.Flow): string | undefined {
  if (!(node instanceof as.NewExpression)) return undefined;
  switch (flow.sourceFunction.lookup(node.typeName.identifier.text, true)?.internalName) {
    case DATE:
      return "A Date is made from milliseconds. The present moment is 'new Date(Date.now())'.";
    case "~lib/set/Set":
      return "A Set starts empty and names its type. Write 'new Set<T>()', and 'add' each item.";
    case "~lib/map/Map":
      return "A Map starts empty and names its types. Write 'new Map<K, V>()', and 'set' each key.";
    default:
      return undefined;
  }
}

function adviceForNull(parent: as.Node | undefined): string {
  const example =
    parent instanceof as.CallExpression
      ? `${quoted(parent.expression)}<string | null>(null)`
      : "let name: string | null = null";
  return `'null' alone does not tell the type. Name it, as in '${example}'.`;
}

/** Whether `node` is what the function given to a sort returns. */
function isComparator({ range }: as.Node): boolean {
  const before = range.source.text.slice(Math.max(range.start - 200, 0), range.start);
  return /\.(sort|toSorted)\(\s*\([^()]*\)[^=]*=>\s*(\{\s*return\s+)?$/.test(before);
}
