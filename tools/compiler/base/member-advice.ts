// What to write instead of a member that does not exist.
import * as as from "assemblyscript";
import { extendsMoteClass, lineageOf, moteAncestor } from "../../transform/base/classes.js";
import { typeOf } from "../../transform/base/intrinsics.js";
import { elementOf } from "../../transform/base/lookup.js";
import { isAppElement } from "../../transform/base/origins.js";
import { quoted } from "../../transform/base/tree.js";
import { didYouMean } from "./name-advice.js";

export const LOOP_OVER_KEYS = "Loop over 'map.keys()' and call 'map.get(key)'.";

/** What people expect of a class of the libraries, by `Class.member`. */
const HABITS: [members: RegExp, advice: string][] = [
  [/^Element\.(className|classList|addClass)$/, "Use '.class(names)' or '.classIf(names, on)'."],
  [
    /^Element\.(innerHTML|html|dangerouslySetInnerHTML)$/,
    "Use '.text(…)', or '.rawHTML(…)' for markup that you trust.",
  ],
  [/^Element\.(textContent|innerText)$/, "Use '.text(…)'."],
  [/^Element\.(append|appendChild|child|children)$/, "Use '.add(…)'."],
  [/^Element\.(setAttribute|htmlFor|dataset)$/, "Use '.attr(name, value)'."],
  [/^(Element|Ref)\.addEventListener$/, "Use '.on(type, handler)'."],
  [
    /^Element\.(focus|blur|click|remove|querySelector)$/,
    "An Element only describes a node. Reach the live one with '.ref((ref) => …)'.",
  ],
  [/^Event\.(currentT|t)arget$/, 'Use targetValue(), targetChecked() or prop<string>("target.…").'],
  [/^Component\.(setState|forceUpdate)$/, "Assign to a field, and then call 'this.update()'."],
  [
    /^Object\.(keys|values|entries|fromEntries)$/,
    "An object's fields cannot be listed at run time. Use a Map, which has 'keys()' and 'values()'.",
  ],
  [
    /^Array\.from$/,
    "'Array.from' takes an array, a set or '{ length: n }', and no type arguments. " +
      "For a string use 'split', and for a map 'keys()' or 'values()'.",
  ],
  [/^Object\.assign$/, "Copy an object field by field."],
  [/^Map\.(forEach|entries)$/, LOOP_OVER_KEYS],
  [/^Set\.(forEach|entries|keys)$/, "Loop over 'set.values()'."],
  [/^(Map|Set)\.length$/, "Did you mean 'size'?"],
  [/^(Array|String)\.(size|count)$/, "Did you mean 'length'?"],
];

export function habitOf(owner: as.Element, name: string): string | undefined {
  const owners = owner instanceof as.Class ? lineageOf(owner).map((c) => c.prototype) : [owner];
  return owners
    .filter((each) => !isAppElement(each as as.DeclaredElement))
    .map((each) => HABITS.find(([members]) => members.test(`${each.name}.${name}`))?.[1])
    .find(Boolean);
}

export function adviceForMember(
  { expression: target, property }: as.PropertyAccessExpression,
  flow: as.Flow,
): string | undefined {
  const name = property.text;
  const subject = quoted(target);
  const element = elementOf(target, flow);
  if (element instanceof as.FunctionPrototype) return adviceToCall(target);
  const isNamespace =
    element instanceof as.ClassPrototype ||
    element instanceof as.Namespace ||
    element instanceof as.Enum;
  const type = isNamespace ? null : typeOf(target, flow);
  const owner = type?.getClassOrWrapper(flow.program) ?? element;
  if (!owner) return undefined;

  const held = moteAncestor(type, "Readable")?.typeArguments![0];
  if (held && /^(value|current)$/.test(name)) return adviceForSignal(target);
  if (held?.getClassOrWrapper(flow.program)?.getMember(name)) {
    return `'${subject}' is a signal. Write '${subject}.get().${name}'.`;
  }
  const event = /^on([A-Z]\w+|[a-z]{3,})$/.exec(name)?.[1].toLowerCase();
  if (event && (extendsMoteClass(type, "Element") || extendsMoteClass(type, "Ref"))) {
    return `Write '.on("${event.replace("double", "dbl")}", handler)'.`;
  }
  const subclass = owner instanceof as.Class && testedSubclass(target, name, flow);
  if (subclass) {
    return `'instanceof' does not narrow a type. Cast it: '(${subject} as ${subclass}).${name}'.`;
  }
  return habitOf(owner, name) ?? didYouMean(name, publicMembersOf(owner));
}

export function adviceForSignal(signal: as.Node): string {
  const name = quoted(signal);
  return `'${name}' is a signal. Read it with '${name}.get()', and change it with '${name}.set(…)'.`;
}

export function adviceToCall(callee: as.Node): string {
  return `'${quoted(callee)}' is a function. Call it: '${quoted(callee)}()'.`;
}

/** A class with this member, that the code before has tested `target` for. */
function testedSubclass(target: as.Expression, name: string, flow: as.Flow): string | undefined {
  const { source, start } = target.range;
  const tests = source.text.slice(0, start).matchAll(/([\w$.[\]]+)\s+instanceof\s+([\w$]+)/g);
  return [...tests].findLast(([, subject, className]) => {
    if (subject !== target.range.toString()) return false;
    const tested = flow.sourceFunction.lookup(className, true);
    let prototype = tested instanceof as.ClassPrototype ? tested : null;
    while (prototype && !prototype.instanceMembers?.has(name)) prototype = prototype.basePrototype;
    return !!prototype;
  })?.[2];
}

function publicMembersOf(owner: as.Element): string[] {
  const owners = owner instanceof as.Class ? lineageOf(owner) : [owner];
  return owners
    .flatMap((each) => [...(each.members ?? [])])
    .filter(([, member]) => isAppElement(member) || !member.is(as.CommonFlags.Private))
    .map(([name]) => name);
}
