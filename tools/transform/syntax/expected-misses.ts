// Where the code shows that its author expects a lookup to miss, it gives null or 0 and no trap.
// Its type stays that of an item, since only tests ever see the null.
import * as as from "assemblyscript";
import { Type, type Node } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { IntrinsicCall, typeOf, type Intrinsic } from "../base/intrinsics.js";
import { isAuthored } from "../base/origins.js";
import { rewrite } from "../base/tree.js";
import { asLookup, guardLookup, isStandardLookup } from "./lookups.js";
import { comparedWithNull } from "./null-first.js";
import { testedOperands } from "./nullish-tree.js";
import { Uses, type Test } from "./tested-first.js";

/** How the code tests each expression that it tests. */
const expected = new WeakMap<Node, Test>();

export function forgiveExpectedMisses(compiler: CompilerInternals): void {
  function orNothing(node: Node): as.ExpressionRef | undefined {
    const outer = compiler.currentFlow;
    const test = expected.get(node);
    if (!test || !isStandardLookup(node, outer)) return undefined;
    if (test === "null" && !typeOf(node, outer)?.isReference) return undefined;
    const guarded = guardLookup(compiler, node, true)!;
    const value = compiler.compileExpression(guarded.read, Type.auto);
    const type = compiler.currentType;
    outer.mergeBranch(compiler.currentFlow);
    compiler.currentFlow = outer;
    const nothing = compiler.makeZero(type.isReference ? type.asNullable() : type);
    compiler.currentType = type;
    return compiler.module.if(guarded.test, value, nothing);
  }
  override(
    compiler,
    "compileCallExpression",
    (original, node, ...rest) => orNothing(node) ?? original(node, ...rest),
  );
  override(
    compiler,
    "compileElementAccessExpression",
    (original, node, ...rest) => orNothing(node) ?? original(node, ...rest),
  );
}

/** Makes `?.` and `??` test a value whose type says that they need not. */
const maybeNull: Intrinsic = {
  resolve: ([value], flow) => typeOf(value, flow),
  compile(compiler, [value]) {
    const compiled = compiler.compileExpression(value, Type.auto);
    if (compiler.currentType.isReference) compiler.currentType = compiler.currentType.asNullable();
    return compiled;
  },
};

/** Runs after `?.` and `??` have become intrinsics, which look after their own operands. */
export function findExpectedMisses(source: as.Source): void {
  if (!isAuthored(source.range)) return;
  rewrite(source, (node) => {
    for (const operand of testedOperands(node, expected.get(node) === "truth")) {
      if (operand) expected.set(operand, "truth");
    }
    const compared = comparedWithNull(node);
    if (compared) expected.set(compared, "null");
    if (node instanceof as.BlockStatement) noteConstants(node.statements);
  });
}

/** Finds each `const item = list.pop()` that is never used before it has been tested. */
function noteConstants(statements: as.Statement[]): void {
  statements.forEach((statement, at) => {
    if (!(statement instanceof as.VariableStatement) || statement.declarations.length > 1) return;
    const [declaration] = statement.declarations;
    const { name, initializer } = declaration;
    if (!declaration.is(as.CommonFlags.Const) || !initializer || !asLookup(initializer)) return;
    const uses = new Uses(name.text);
    // An inner function may be called from anywhere, and an earlier arrow may mention the name.
    const unordered = statements.filter((other, index) => index < at || isFunction(other));
    if (unordered.some((other) => uses.isMentionedIn(other))) return;
    const test = uses.testIn(statements.slice(at + 1));
    if (!test) return;
    expected.set(initializer, test);
    for (const { args } of uses.fallbacks) {
      args[0] = new IntrinsicCall(maybeNull, [args[0]], args[0].range);
    }
  });
}

function isFunction(statement: as.Statement): boolean {
  return (
    statement instanceof as.FunctionDeclaration ||
    (statement instanceof as.ExpressionStatement &&
      statement.expression instanceof as.FunctionExpression)
  );
}
