import * as as from "assemblyscript";
import { Constraints, Node, OperatorKind, Token, Type } from "assemblyscript";
import { construct, runtimeClass, runtimeFile } from "../base/closure-runtime.js";
import { IntrinsicCall, fail, macro, typeOf, type Intrinsic } from "../base/intrinsics.js";
import { asMethodCall, assign, call, declare, identifier, member } from "../base/tree.js";
import { rewrite, unparenthesized, variable } from "../base/tree.js";

const ITEMS = "~items";
const INDEX = "~index";

/**
 * Turns `for (const x of xs) body` into a counting loop whose body declares `x`, which gives
 * each iteration a binding of its own. Strings, sets and maps go through a cursor object.
 */
export function lowerForOf(source: as.Source): void {
  rewrite(source, (node) => (node instanceof as.ForOfStatement ? lower(node) : undefined));
}

function lower(loop: as.ForOfStatement): as.Statement {
  const { range } = loop.iterable;
  const state = (): as.Expression[] => [identifier(ITEMS, range), identifier(INDEX, range)];
  const wantsValues = asMethodCall(unparenthesized(loop.iterable))?.name === "values";
  const item = new IntrinsicCall(currentItem(wantsValues), state(), range);

  let first = loop.variable;
  if (first instanceof as.VariableStatement) first.declarations[0].initializer = item;
  if (first instanceof as.ExpressionStatement) {
    first = Node.createExpressionStatement(assign(first.expression, item));
  }
  return Node.createForStatement(
    declare(
      variable(ITEMS, new IntrinsicCall(open, [loop.iterable], range)),
      variable(INDEX, Node.createIntegerLiteralExpression(i64_new(0), range)),
    ),
    new IntrinsicCall(hasItem, state(), range),
    Node.createUnaryPrefixExpression(Token.Plus_Plus, identifier(INDEX, range), range),
    Node.createBlockStatement([first, loop.body], loop.range),
    loop.range,
  );
}

/** The cursor class for `iterable` and the expression that it walks, unless an index will do. */
function cursorFor(iterable: as.Expression, flow: as.Flow): [as.Class, as.Expression] | null {
  const { program } = flow;
  const view = asMethodCall(unparenthesized(iterable));
  const isView = view?.name === "keys" || view?.name === "values";
  for (const subject of isView ? [view.target, iterable] : [iterable]) {
    const type = typeOf(subject, flow)?.getClass();
    if (!type) continue;
    if (subject === iterable && type === program.stringInstance) {
      return [runtimeClass(program, "StringCursor"), subject];
    }
    const keyed =
      type.getTypeArgumentsTo(program.setPrototype) ??
      (subject === iterable ? null : type.getTypeArgumentsTo(program.mapPrototype));
    if (keyed) return [runtimeClass(program, "KeyCursor", [type.type, keyed[0]]), subject];
  }
  return null;
}

const open: Intrinsic = {
  resolve: ([iterable], flow) => cursorFor(iterable, flow)?.[0].type ?? typeOf(iterable, flow),
  compile(compiler, [iterable]) {
    const { program } = compiler;
    const cursor = cursorFor(iterable, compiler.currentFlow);
    if (cursor) {
      const [type, subject] = cursor;
      const subjectType = type.typeArguments?.[0] ?? program.stringInstance.type;
      const value = compiler.compileExpression(subject, subjectType, Constraints.ConvImplicit);
      return construct(compiler, type, value, iterable);
    }
    const value = compiler.compileExpression(iterable, Type.auto);
    const type = compiler.currentType;
    const list = type.getClass();
    if (list?.lookupOverload(OperatorKind.IndexedGet) && list.getMember("length")) {
      // The loop would read a null as an empty list, where JavaScript throws.
      return compiler.convertExpression(value, type, type.nonNullableType, false, iterable);
    }
    const advice = list?.extendsPrototype(program.mapPrototype)
      ? "for…of cannot walk a Map itself. Loop over 'map.keys()' or 'map.values()'."
      : "for…of needs an array, a string, a Set, 'map.keys()' or 'map.values()'.";
    const standIn = program.resolver.resolveClass(program.arrayPrototype, [Type.i32]);
    return fail(compiler, iterable.range, advice, standIn?.type);
  },
};

function cursorIn(items: as.Expression, flow: as.Flow): as.Class | null {
  const type = typeOf(items, flow)?.getClass();

  return type?.prototype.parent === runtimeFile(flow.program) ? type : null;
}

const hasItem = macro(([items, index], flow) =>
  cursorIn(items, flow)
    ? call(member(items, "next"))
    : Node.createBinaryExpression(Token.LessThan, index, member(items, "length"), items.range),
);

function currentItem(wantsValues: boolean): Intrinsic {
  return macro(([items, index], flow) => {
    const cursor = cursorIn(items, flow);
    if (!cursor) return Node.createElementAccessExpression(items, index, items.range);
    const key = call(member(items, "key"));
    const isMap = cursor.typeArguments?.[0].getClass()?.extendsPrototype(flow.program.mapPrototype);
    return isMap && wantsValues ? call(member(member(items, "collection"), "get"), key) : key;
  });
}
