// Calls that JavaScript allows and the standard library does not, written in terms of those it has.
import * as as from "assemblyscript";
import { Node, type Expression } from "assemblyscript";
import { override } from "../base/hooks.js";
import { resolverOf, type CompilerInternals } from "../base/internals.js";
import { typeOf } from "../base/intrinsics.js";
import { isAuthored, isStandardLibrary } from "../base/origins.js";
import { asMethodCall, call, member } from "../base/tree.js";
import { holdsNumbers } from "../syntax/lookups.js";
import { lookupUses } from "../syntax/misses.js";

type Expand = (target: Expression, args: Expression[], flow: as.Flow) => as.CallExpression | false;

interface Rule {
  /** By the number of arguments, which is quicker to learn than a type. */
  applies(count: number): boolean;
  expand: Expand;
}

function isInstanceOf(prototype: as.ClassPrototype, node: Expression, flow: as.Flow): boolean {
  return !!typeOf(node, flow)?.getClass()?.extendsPrototype(prototype);
}

/** The class of `node`, if that is an array and no subclass, which may have methods of its own. */
function plainArray(node: Expression, flow: as.Flow): as.Class | undefined {
  const owner = typeOf(node, flow)?.getClass();
  return owner?.prototype === flow.program.arrayPrototype ? owner : undefined;
}

function isStandardName(node: Expression, name: string, flow: as.Flow): boolean {
  if (!(node instanceof as.IdentifierExpression) || node.text !== name) return false;
  const found = flow.lookup(name);
  return found instanceof as.DeclaredElement && isStandardLibrary(found.declaration.range.source);
}

/** The arguments from `first` on go to `method`, of standard-methods.ts, as one array. */
function withItems(method: string, first: number, applies: Rule["applies"]): Rule {
  const expand: Expand = (target, args, flow) => {
    if (!plainArray(target, flow)) return false;
    const items = Node.createArrayLiteralExpression(args.slice(first), target.range);
    return call(member(target, method), ...args.slice(0, first), items);
  };
  return { applies, expand };
}

/** A number cannot be null, so this is a lookup like any other. */
function amongNumbers(method: string): Rule {
  return {
    applies: (count) => count === 1,
    expand(target, args, flow) {
      const owner = plainArray(target, flow);
      return !!owner && holdsNumbers(owner) && call(member(target, method), ...args);
    },
  };
}

function concatAll(
  target: Expression,
  args: Expression[],
  flow: as.Flow,
): as.CallExpression | false {
  if (!plainArray(target, flow)) return false;
  const allButLast = call(member(target, "concat"), ...args.slice(0, -1));
  return call(member(allButLast, "concat"), args.at(-1)!);
}

function pairwise(name: string): Rule {
  return {
    applies: (count) => count > 2,
    expand: (target, args, flow) =>
      isStandardName(target, "Math", flow) &&
      call(member(target, name), call(member(target, name), ...args.slice(0, -1)), args.at(-1)!),
  };
}

/** What `Array.from` starts with: a copy, or `{ length: n }` as that many zeros. */
function arrayFrom(source: Expression, flow: as.Flow): as.CallExpression | false {
  const { range } = source;
  if (source instanceof as.ObjectLiteralExpression) {
    if (source.names.map(({ text }) => text).join() !== "length") return false;
    const i32 = Node.createNamedType(Node.createSimpleTypeName("i32", range), null, false, range);
    const type = Node.createSimpleTypeName("Array", range);
    return call(member(Node.createNewExpression(type, [i32], source.values, range), "slice"));
  }
  const { arrayPrototype, setPrototype } = flow.program;
  if (isInstanceOf(setPrototype, source, flow)) return call(member(source, "values"));
  return isInstanceOf(arrayPrototype, source, flow) && call(member(source, "slice"));
}

const RULES = new Map<string, Rule>([
  ["push", withItems("__pushAll", 0, (count) => count > 1)],
  ["unshift", withItems("__unshiftAll", 0, (count) => count > 1)],
  ["splice", withItems("__replace", 2, (count) => count > 2)],
  ["find", amongNumbers("__findNumber")],
  ["findLast", amongNumbers("__findLastNumber")],
  ["concat", { applies: (count) => count > 1, expand: concatAll }],
  ["max", pairwise("max")],
  ["min", pairwise("min")],
  [
    "from",
    {
      applies: (count) => count === 1 || count === 2,
      expand(target, [source, change], flow) {
        const items = isStandardName(target, "Array", flow) && arrayFrom(source, flow);
        return items && change ? call(member(items, "map"), change) : items;
      },
    },
  ],
]);

/** Methods of the app's own classes that have these names stay as they are. */
function widened(node: as.CallExpression, flow: as.Flow): as.CallExpression {
  // misses.ts compiles this one, and must see it as it was written.
  if (lookupUses.get(node) === "truth") return node;
  const found = isAuthored(node.range) && !node.typeArguments && asMethodCall(node);
  const rule = found && RULES.get(found.name);
  return (
    (rule && rule.applies(found.args.length) && rule.expand(found.target, found.args, flow)) || node
  );
}

export function widenStandardCalls(compiler: CompilerInternals): void {
  override(compiler, "compileCallExpression", (original, node, ...rest) =>
    original(widened(node, compiler.currentFlow), ...rest),
  );
  override(resolverOf(compiler.program), "resolveCallExpression", (original, node, flow, ...rest) =>
    original(widened(node, flow), flow, ...rest),
  );
}
