// Moves the arguments of `component` into an arrow, before closures are worked out.
import * as as from "assemblyscript";
import { Node } from "assemblyscript";
import { moteFunction } from "../base/lookup.js";
import { IntrinsicCall, type Intrinsic } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { childrenOf, unparenthesized } from "../base/tree.js";
import { parseStatements } from "../base/generated-code.js";
import { filling, mapArms } from "./arms.js";
import { PLACE } from "./steps.js";
import { functionIn, localFunctions } from "./targets.js";

type Declared = as.ParameterNode | as.VariableDeclaration | as.FunctionDeclaration;

const PLACE_COMPONENT = "flow/place/placeComponent";

const placing: Intrinsic = {
  resolve: (_, flow) => moteFunction(flow.program, PLACE_COMPONENT).signature.returnType,
  compile: (compiler, args) =>
    compiler.compileCallDirect(moteFunction(compiler.program, PLACE_COMPONENT), args, args[0]),
};

export function lowerComponentCalls(program: as.Program, source: as.Source): void {
  const names = source.statements.flatMap(importedNames);
  const visit = (parent: Node, outer: Declared[]): void => {
    const own = declaredBy(parent);
    const scope = own.length ? [...own, ...outer] : outer;
    const find = (name: string) => scope.find((declared) => declared.name.text === name);
    for (const slot of childrenOf(parent)) {
      const { node } = slot;
      const name = node instanceof as.CallExpression ? nameOf(node.expression) : "";
      if (names.includes(name) && !find(name.split(".")[0])) {
        const call = node as as.CallExpression;
        if (call.args.length) noteLocalFunctions(call.args[0], find);
        slot.replace(lower(program, call));
      }
      visit(slot.node, scope);
    }
  };
  if (names.length) visit(source, []);
}

/** A local function becomes a closure, whose type has no names for its parameters. */
function noteLocalFunctions(
  type: as.Expression,
  find: (name: string) => Declared | undefined,
): void {
  mapArms(type, (arm) => {
    const declared = arm instanceof as.IdentifierExpression ? find(arm.text) : undefined;
    const written = declared instanceof as.FunctionDeclaration ? declared : functionIn(declared);
    if (written) localFunctions.set(arm.range, written);
    return arm;
  });
}

/** The ways in which an import lets its file write `component`. */
function importedNames(node: as.Statement): string[] {
  if (!(node instanceof as.ImportStatement) || node.path.value !== "mote-dom") return [];
  if (node.namespaceName) return [`${node.namespaceName.text}.component`];
  return (node.declarations ?? [])
    .filter(({ foreignName }) => foreignName.text === "component")
    .map(({ name }) => name.text);
}

function nameOf(node: as.Expression): string {
  if (node instanceof as.IdentifierExpression) return node.text;
  const isMember =
    node instanceof as.PropertyAccessExpression &&
    node.expression instanceof as.IdentifierExpression;
  return isMember ? `${nameOf(node.expression)}.${node.property.text}` : "";
}

/** What hides outer names inside `node`. */
function declaredBy(node: Node): Declared[] {
  if (node instanceof as.FunctionDeclaration) return node.signature.parameters;
  const hasNoLocals = [as.ClassDeclaration, as.FunctionExpression, as.Source];
  if (hasNoLocals.some((kind) => node instanceof kind)) return [];
  const inside =
    node instanceof as.SwitchStatement ? node.cases.flatMap(childrenOf) : childrenOf(node);
  return inside.flatMap(({ node: child }): Declared[] => {
    if (child instanceof as.VariableStatement) return child.declarations;
    // Inside a function, the parser takes a declaration for an expression.
    const value = child instanceof as.ExpressionStatement ? child.expression : child;
    if (value instanceof as.FunctionDeclaration) return [value];
    return value !== child && value instanceof as.FunctionExpression ? [value.declaration] : [];
  });
}

function lower(program: as.Program, call: as.CallExpression): as.Expression {
  const { args, range } = call;
  const empty = Node.createObjectLiteralExpression([], [], (args[0] ?? call).range);
  let operands = [args[0], args[1] ? unparenthesized(args[1]) : empty];
  const refuse = (at: as.Range, text: string): void => {
    report(program, at, text);
    operands = [Node.createNullExpression(range), empty];
  };
  if (args.length < 1 || args.length > 2 || call.typeArguments) {
    refuse(range, "component() takes a component and its props: 'component(Card, { title })'.");
  } else if (!(operands[1] instanceof as.ObjectLiteralExpression)) {
    refuse(args[1].range, "Write the props out here, as in '{ title: card.title }'.");
  }

  const [statement] = parseStatements("(place) => 0", range) as as.ExpressionStatement[];
  const arrow = statement.expression as as.FunctionExpression;
  arrow.declaration.signature.parameters[0].name.text = PLACE;
  arrow.declaration.body = Node.createExpressionStatement(
    new IntrinsicCall(filling, operands, range),
  );
  return new IntrinsicCall(placing, [arrow], range);
}
