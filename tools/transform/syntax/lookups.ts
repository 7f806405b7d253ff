// `map.get(key)`, `array[index]`, `at`, `pop`, `shift`, and `find` among numbers, trap where
// JavaScript gives undefined.
import * as as from "assemblyscript";
import { Constraints, Node, Token, Type, TypeRef } from "assemblyscript";
import type { Expression, ExpressionRef } from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { openScope, typeOf } from "../base/intrinsics.js";
import { isStandardLibrary } from "../base/origins.js";
import { asMethodCall, call, identifier, member } from "../base/tree.js";

interface Lookup {
  /** Null for `[index]`. */
  method: string | null;
  target: Expression;
  key?: Expression;
}

const ARGUMENT_COUNTS = new Map(
  Object.entries({ get: 1, at: 1, pop: 0, shift: 0, find: 1, findLast: 1 }),
);

/** What `node` is if its target turns out to be a collection. */
export function asLookup(node: Expression): Lookup | null {
  if (node instanceof as.ElementAccessExpression) {
    return { method: null, target: node.expression, key: node.elementExpression };
  }
  const found = asMethodCall(node);
  if (!found || ARGUMENT_COUNTS.get(found.name) !== found.args.length) return null;
  return { method: found.name, target: found.target, key: found.args[0] };
}

/** The collection that the lookup is in, and the type of its keys. */
function collectionOf({ method, target }: Lookup, flow: as.Flow): [as.Class, Type] | null {
  // Held in a local, `super` would call the override.
  const owner = target.kind !== as.NodeKind.Super && typeOf(target, flow)?.getClass();
  if (!owner) return null;
  const { mapPrototype, stringInstance } = flow.program;
  if (method === "get") {
    const keyType = owner.getTypeArgumentsTo(mapPrototype)?.[0];
    return keyType ? [owner, keyType] : null;
  }
  const isList = owner.isArrayLike || owner === stringInstance;
  if (!isList || (method && !isStandard(owner, method))) return null;
  // Among references, `find` gives null by itself.
  return isSearch(method) && !holdsNumbers(owner) ? null : [owner, Type.i32];
}

function isSearch(method: string | null): boolean {
  return method === "find" || method === "findLast";
}

export function holdsNumbers(owner: as.Class): boolean {
  return !!owner.getTypeArgumentsTo(owner.program.arrayPrototype)?.[0].isNumericValue;
}

/** A class of the app may have its own answer for a missing key. */
function isStandard(owner: as.Class, method: string | null): boolean {
  const reader = method
    ? owner.getMember(method)
    : owner.lookupOverload(as.OperatorKind.IndexedGet);
  return !!reader && isStandardLibrary(reader.declaration.range.source);
}

export function isStandardLookup(node: Expression, flow: as.Flow): boolean {
  const lookup = asLookup(node);
  const collection = lookup && collectionOf(lookup, flow);
  return !!collection && isStandard(collection[0], lookup.method);
}

/**
 * Splits a lookup into a test for a miss and the read itself, and opens a scope for both.
 * Methods other than `get` count only with `anyMethod`.
 */
export function guardLookup(
  compiler: CompilerInternals,
  node: Expression,
  anyMethod: boolean,
): { test: ExpressionRef; read: Expression } | null {
  const { module } = compiler;
  const lookup = asLookup(node);
  const found = lookup && collectionOf(lookup, compiler.currentFlow);
  if (!found || (!anyMethod && (lookup.method ?? "get") !== "get")) return null;

  const hold = (name: string, operand: Expression, type: Type): ExpressionRef => {
    const value = compiler.compileExpression(operand, type, Constraints.ConvImplicit);
    return module.local_set(openScope(compiler, name, type).index, value, type.isManaged);
  };
  const [owner, keyType] = found;
  const operands = [hold("~collection", lookup.target, owner.type)];
  const { range } = node;
  const collection = identifier("~collection", range);
  const method = isSearch(lookup.method) ? null : lookup.method;
  if (lookup.key) {
    const search = method !== lookup.method && member(collection, `${lookup.method}Index`);
    operands.push(hold("~key", search ? call(search, lookup.key) : lookup.key, keyType));
  }
  const key = identifier("~key", range);
  const compile = (operand: Expression): ExpressionRef =>
    compiler.compileExpression(operand, Type.i32);
  const length = member(collection, "length");

  function isPresent(): ExpressionRef {
    if (method === "get") return compile(call(member(collection, "has"), key));
    if (!method) return module.binary(as.BinaryOp.LtU32, compile(key), compile(length));
    if (method !== "at") return compile(length);
    // It takes -length up to length - 1.
    const sum = (operand: Expression): ExpressionRef =>
      compile(Node.createBinaryExpression(Token.Plus, operand, length, range));
    return module.binary(as.BinaryOp.LtU32, sum(key), sum(length));
  }

  return {
    test: module.block(null, [...operands, isPresent()], TypeRef.I32),
    read: method
      ? call(member(collection, method), ...(lookup.key ? [key] : []))
      : Node.createElementAccessExpression(collection, key, range),
  };
}
