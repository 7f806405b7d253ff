// Finds the lookups whose code shows that it expects a miss. misses.ts compiles them.
import * as as from "assemblyscript";
import { Token, type Node } from "assemblyscript";
import { IntrinsicCall } from "../base/intrinsics.js";
import { isAuthored } from "../base/origins.js";
import { childrenOf, identifier, rewrite, variable, type Slot } from "../base/tree.js";
import { asLookup } from "./lookups.js";
import { flagged, lookupUses, variableUses, wasFound, type Use } from "./misses.js";
import { comparedWithNull } from "./null-first.js";
import { coalesce, comparisons, isChain, truthyChain } from "./nullish.js";
import { testedOperands } from "./nullish-tree.js";

type Uses = Map<Node | null, Use>;

const TESTS: (Use | undefined)[] = ["truth", "null", "fallback"];

/** Runs after `?.` and `??` have become intrinsics. */
export function findExpectedMisses(source: as.Source): void {
  if (!isAuthored(source.range)) return;
  const uses: Uses = new Map();
  const conditions = conditionsOfWhen(source);
  const scopes: [scope: Node, statements: (Node | null)[]][] = [];
  const holders = new Set<string>();
  rewrite(source, (node) => {
    noteOperands(node, uses);
    for (const condition of conditions(node)) uses.set(condition, "truth");
    const use = uses.get(node);
    if (use && use !== "item" && asLookup(node)) lookupUses.set(node, use);
    if (node instanceof as.BlockStatement) scopes.push([node, node.statements]);
    if (node instanceof as.ForStatement) scopes.push([node, [node.initializer]]);
    if (node instanceof as.VariableDeclaration && lookupIn(node.initializer).length) {
      holders.add(node.name.text);
    } else if (isAssignment(node) && lookupIn(node.right).length) {
      holders.add(node.left.range.toString());
    }
  });
  for (const [scope, statements] of scopes) {
    for (const statement of statements) {
      if (!(statement instanceof as.VariableStatement)) continue;
      const found = statement.declarations.filter(({ name }) => holders.has(name.text));
      for (const declaration of found) follow(declaration, statement, scope, uses);
    }
  }
}

/** Gives what the first argument returns, if a node is a call of Mote's `when`. */
function conditionsOfWhen({ statements }: as.Source): (node: Node) => Node[] {
  const names = statements
    .filter((statement) => statement instanceof as.ImportStatement)
    .filter(({ path }) => path.value === "mote-dom")
    .flatMap(({ declarations }) => declarations ?? [])
    .filter(({ foreignName }) => foreignName.text === "when")
    .map(({ name }) => name.text);
  return (node) => {
    if (!(node instanceof as.CallExpression)) return [];
    if (!names.some((name) => isNamed(node.expression, name))) return [];
    const [condition] = node.args;
    const body = condition instanceof as.FunctionExpression && condition.declaration.body;
    return body instanceof as.ExpressionStatement ? [body.expression] : [];
  };
}

function isNamed(node: Node, name: string): boolean {
  return node instanceof as.IdentifierExpression && node.text === name;
}

function isAssignment(node: Node): node is as.BinaryExpression {
  return node instanceof as.BinaryExpression && node.operator === Token.Equals;
}

function lookupIn(value: Node | null): Node[] {
  const isCast = value instanceof as.AssertionExpression && value.toType?.isNullable;
  return isCast ? lookupIn(value.expression) : value && asLookup(value) ? [value] : [];
}

function noteOperands(node: Node, uses: Uses): void {
  const own = uses.get(node);
  const note = (use: Use | undefined, ...operands: (Node | null)[]): void => {
    for (const operand of use ? operands : []) if (!uses.has(operand)) uses.set(operand, use!);
  };
  note("truth", ...testedOperands(node, own === "truth"));
  note("null", comparedWithNull(node));
  if (node instanceof IntrinsicCall) {
    const { args, intrinsic } = node;
    const [first] = args;
    // A bare `a?.b` has the type of `b` unless `a` can be null, and programs rely on that.
    if (intrinsic === coalesce || intrinsic === truthyChain) note("fallback", first);
    else if (isChain(node)) note(TESTS.includes(own) ? "fallback" : "item", first);
    else if (comparisons.has(intrinsic)) note("fallback", ...args.filter(isChain));
  } else if (node instanceof as.ParenthesizedExpression) {
    note(own, node.expression);
  } else if (node instanceof as.TernaryExpression) {
    if (own !== "passed") note(own, node.ifThen, node.ifElse);
  } else if (node instanceof as.InstanceOfExpression) {
    note("fallback", node.expression);
  } else if (node instanceof as.AssertionExpression) {
    if (node.toType?.isNullable) note(own, node.expression);
  } else if (node instanceof as.ReturnStatement) {
    note("passed", node.value);
  } else if (node instanceof as.CallExpression || node instanceof as.NewExpression) {
    // `unchecked(item)` is the item itself, and has its type.
    if (!(node instanceof as.CallExpression && isNamed(node.expression, "unchecked"))) {
      note("passed", ...node.args);
    }
  } else if (node instanceof as.BlockStatement) {
    for (const statement of node.statements) noteUnused(statement, uses);
  } else if (node instanceof as.IfStatement) {
    for (const branch of [node.ifTrue, node.ifFalse]) noteUnused(branch, uses);
  }
}

/** Nothing takes a statement's result, so its type may change: `item?.run();`, `this.top = list[0];`. */
function noteUnused(statement: Node | null, uses: Uses): void {
  if (!(statement instanceof as.ExpressionStatement)) return;
  const { expression } = statement;
  const isRemoval = /^(pop|shift)$/.test(asLookup(expression)?.method ?? "");
  if (expression instanceof as.BinaryExpression) {
    const { left, operator, right } = expression;
    if (operator === Token.Ampersand_Ampersand) uses.set(left, "truth");
    if (operator === Token.Equals && left instanceof as.PropertyAccessExpression) {
      uses.set(right, "passed");
    }
  } else if (isRemoval || isChain(expression)) {
    uses.set(expression, "truth");
  }
}

/** A variable that is tested anywhere may hold a miss. Another of its name only gets needless checks. */
function follow(
  declaration: as.VariableDeclaration,
  statement: as.VariableStatement,
  scope: Node,
  uses: Uses,
): void {
  const { name, type, initializer } = declaration;
  const isConstant = declaration.is(as.CommonFlags.Const);
  const lookups = lookupIn(initializer);
  const mentions: Slot[] = [];
  const writes: Node[] = [];
  const tests = new Set<Use | undefined>(type?.isNullable ? ["null"] : []);
  (function search(node: Node): void {
    const isWrite = isAssignment(node) && isNamed(node.left, name.text);
    if (isWrite) {
      lookups.push(...lookupIn(node.right));
      writes.push(node);
    }
    for (const slot of childrenOf(node).slice(isWrite ? 1 : 0)) {
      if (isNamed(slot.node, name.text)) mentions.push(slot);
      else search(slot.node);
    }
  })(scope);
  const reads = [...mentions.map(({ node }) => node), ...writes];
  for (const node of reads) tests.add(uses.get(node));
  const testsForNull = tests.has("null") || tests.has("fallback");
  if (!lookups.length || !(testsForNull || tests.has("truth"))) return;

  const needsFlag = testsForNull && isConstant && initializer === lookups[0];
  for (const lookup of lookups)
    lookupUses.set(lookup, testsForNull && !needsFlag ? "null" : "truth");
  for (const node of reads) variableUses.set(node, uses.get(node) ?? "item");
  if (!needsFlag) return;

  const flag = `~found~${name.text}`;
  const { declarations } = statement;
  declarations.splice(
    declarations.indexOf(declaration) + 1,
    0,
    variable(flag, wasFound(lookups[0])),
  );
  for (const slot of mentions) {
    const { node } = slot;
    if (uses.get(node) !== "null" && uses.get(node) !== "fallback") continue;
    slot.replace(new IntrinsicCall(flagged, [node, identifier(flag, node.range)], node.range));
  }
}
