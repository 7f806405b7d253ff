// Moves the arguments of `component` into an arrow, before closures are worked out.
import * as as from "assemblyscript";
import { Node } from "assemblyscript";
import { moteFunction, parseStatements } from "../library/lookup.js";
import { IntrinsicCall, type Intrinsic } from "../syntax/intrinsics.js";
import { report } from "../syntax/report.js";
import { childrenOf, unparenthesized } from "../syntax/tree.js";
import { filling } from "./arms.js";
import { PLACE } from "./steps.js";

const PLACE_COMPONENT = "flow/place/placeComponent";

const placing: Intrinsic = {
  resolve: (_, flow) => moteFunction(flow.program, PLACE_COMPONENT).signature.returnType,
  compile: (compiler, args) =>
    compiler.compileCallDirect(moteFunction(compiler.program, PLACE_COMPONENT), args, args[0]),
};

export function lowerComponentCalls(program: as.Program, source: as.Source): void {
  const visit = (parent: Node, outer: string[]): void => {
    const hidden = namesDeclaredBy(parent);
    const names = outer.filter((name) => !hidden.includes(name.split(".")[0]));
    if (!names.length) return;
    for (const slot of childrenOf(parent)) {
      const { node } = slot;
      if (node instanceof as.CallExpression && names.includes(nameOf(node.expression))) {
        slot.replace(lower(program, node));
      }
      visit(slot.node, names);
    }
  };
  visit(source, source.statements.flatMap(importedNames));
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

/** The names that mean something else inside `node`. */
function namesDeclaredBy(node: Node): string[] {
  if (node instanceof as.FunctionDeclaration) {
    return node.signature.parameters.map(({ name }) => name.text);
  }
  if (node instanceof as.ClassDeclaration || node instanceof as.Source) return [];
  const inside =
    node instanceof as.SwitchStatement ? node.cases.flatMap(childrenOf) : childrenOf(node);
  return inside.flatMap(({ node: child }) => {
    if (child instanceof as.VariableStatement)
      return child.declarations.map(({ name }) => name.text);
    if (node instanceof as.FunctionExpression) return [];
    return child instanceof as.FunctionDeclaration ? [child.name.text] : [];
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
