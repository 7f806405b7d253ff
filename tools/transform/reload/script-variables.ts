// The variables of a `.mote` file's script are locals of its constructor, where a reload cannot see
// them. This gives the component a field for each, which leads to the object or to the box.
import * as as from "assemblyscript";
import { CommonFlags, Node } from "assemblyscript";
import { isMarkupFile } from "../../files/markup-name.js";
import { KEPT } from "../../../glue/shared/state-layout.js";
import { IntrinsicCall, type Intrinsic } from "../base/intrinsics.js";
import { assign, identifier, member } from "../base/tree.js";

const PROPS = "props";

const components = new WeakSet<as.Node>();
const boxers = new WeakSet<as.Node>();

/** Whether this is the class that a `.mote` file has become. */
export function isMarkupComponent(element: as.Element): boolean {
  return element instanceof as.Class && components.has(element.declaration);
}

/** The class, the body of its constructor, and the parameter for the props. */
type Parts = [as.ClassDeclaration, as.BlockStatement, as.ParameterNode | undefined];

function partsOf(source: as.Source): Parts | undefined {
  if (!isMarkupFile(source.internalPath)) return undefined;
  const exported = source.statements.find((node) => node instanceof as.ExportDefaultStatement);
  const component = exported?.declaration;
  if (!(component instanceof as.ClassDeclaration)) return undefined;
  const maker = component.members.find((node) => node.is(CommonFlags.Constructor));
  if (!(maker instanceof as.MethodDeclaration)) return undefined;
  return [component, maker.body as as.BlockStatement, maker.signature.parameters.at(0)];
}

function variablesOf({ statements }: as.BlockStatement): as.VariableDeclaration[] {
  return statements.flatMap((node) =>
    node instanceof as.VariableStatement ? node.declarations : [],
  );
}

/**
 * Call this before the closures pass. That boxes a variable only if a closure sets it, and an edit
 * to the markup must not change where state is. So this adds a closure that sets each `let`.
 */
export function boxScriptVariables(source: as.Source): void {
  const [, body] = partsOf(source) ?? [];
  if (!body) return;
  const range = body.range.atEnd;
  const steps = variablesOf(body)
    .filter((variable) => variable.is(CommonFlags.Let))
    .map(({ name }) => assign(identifier(name.text, range), Node.createNullExpression(range)));
  const signature = Node.createFunctionType([], Node.createOmittedType(range), null, false, range);
  const boxer = Node.createFunctionDeclaration(
    identifier("", range),
    null,
    CommonFlags.None,
    null,
    signature,
    Node.createBlockStatement(steps.map(Node.createExpressionStatement), range),
    as.ArrowKind.Parenthesized,
    range,
  );
  const statement = Node.createExpressionStatement(Node.createFunctionExpression(boxer));
  boxers.add(statement);
  body.statements.push(statement);
}

/** Call this after the closures pass. */
export function exposeScriptVariables(source: as.Source): void {
  const [component, body, given] = partsOf(source) ?? [];
  if (!component || !body) return;
  components.add(component);
  body.statements = body.statements.filter((node) => !boxers.has(node));
  const range = body.range.atEnd;
  const keep = (name: string, value: as.Expression): void => {
    const field = identifier(name + KEPT, range);
    const type = Node.createNamedType(
      Node.createSimpleTypeName("Object", range),
      null,
      true,
      range,
    );
    component.members.push(
      Node.createFieldDeclaration(field, null, CommonFlags.Instance, type, null, range),
    );
    const target = member(Node.createThisExpression(range), field.text);
    const object = new IntrinsicCall(objectOrNull, [value], range);
    body.statements.push(Node.createExpressionStatement(assign(target, object)));
  };

  for (const { name, initializer } of variablesOf(body)) {
    if (!initializer || (given && name.text === PROPS)) continue;
    keep(name.text.replace(/~box$/, ""), identifier(name.text, range));
  }
  if (!given) return;
  // The props themselves are the parent's to give again, but an object among them may be state.
  for (const prop of propsOf(source)) {
    keep(`${PROPS} ${prop}`, member(identifier(given.name.text, range), prop));
  }
}

function propsOf({ statements }: as.Source): string[] {
  const props = statements.find(
    (node): node is as.ClassDeclaration =>
      node instanceof as.ClassDeclaration && node.name.text === "Props",
  );
  const hidden = CommonFlags.Static | CommonFlags.Private | CommonFlags.Protected;
  return (props?.members ?? [])
    .filter((node) => node instanceof as.FieldDeclaration && !node.isAny(hidden))
    .map(({ name }) => name.text);
}

const objectOrNull: Intrinsic = {
  resolve: (_, flow) => flow.program.objectInstance.type.asNullable(),
  compile(compiler, [node]) {
    const value = compiler.compileExpression(node, as.Type.auto);
    const { isManaged, classReference } = compiler.currentType;
    compiler.currentType = compiler.program.objectInstance.type.asNullable();
    return isManaged && classReference ? value : compiler.module.i32(0);
  },
};
