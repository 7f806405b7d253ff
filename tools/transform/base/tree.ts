import * as as from "assemblyscript";
import { CommonFlags, Node, NodeKind, Token } from "assemblyscript";

/** A place in the tree, through which the node there can be replaced. */
export interface Slot {
  readonly node: Node;
  replace(node: Node): void;
}

/** These hold identifiers that name something, as opposed to reading a variable. */
const NAME_KEYS = new Set(["name", "names", "property", "typeName", "decorators"]);

type Fields = Record<PropertyKey, unknown>;

/** A class, because an object literal with a getter is many times slower to make. */
class Field implements Slot {
  constructor(
    private readonly owner: Fields,
    private readonly key: PropertyKey,
  ) {}

  get node(): Node {
    return this.owner[this.key] as Node;
  }

  replace(node: Node): void {
    this.owner[this.key] = node;
  }
}

export function slotOf<T extends object>(owner: T, key: keyof T): Slot {
  return new Field(owner as Fields, key);
}

/** The children of `node` that can hold code, in source order. */
export function childrenOf(node: Node): Slot[] {
  const slots: Slot[] = [];
  const { kind } = node;
  if (kind === NodeKind.Identifier || kind === NodeKind.Break || kind === NodeKind.Continue) {
    return slots;
  }
  for (const key in node) {
    const value = node[key as keyof Node] as unknown;
    if (typeof value !== "object" || !value || key === "range" || NAME_KEYS.has(key)) continue;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        if (value[index] instanceof Node) slots.push(slotOf(value, index));
      }
    } else if (value instanceof Node && value.kind !== NodeKind.NamedType) {
      slots.push(slotOf(node, key as keyof Node));
    }
  }
  return slots;
}

/** Visits the nodes below `root`, parents first. A node that `visit` returns takes the place. */
export function rewrite(root: Node, visit: (node: Node) => Node | void): void {
  for (const slot of childrenOf(root)) {
    const replacement = visit(slot.node);
    if (replacement) slot.replace(replacement);
    rewrite(slot.node, visit);
  }
}

export function unparenthesized(node: as.Expression): as.Expression {
  while (node instanceof as.ParenthesizedExpression) node = node.expression;
  return node;
}

export function identifier(name: string, range: as.Range): as.IdentifierExpression {
  return Node.createIdentifierExpression(name, range);
}

export function member(target: as.Expression, name: string): as.PropertyAccessExpression {
  return Node.createPropertyAccessExpression(target, identifier(name, target.range), target.range);
}

export function call(callee: as.Expression, ...args: as.Expression[]): as.CallExpression {
  return Node.createCallExpression(callee, null, args, callee.range);
}

export function assign(target: as.Expression, value: as.Expression): as.Expression {
  return Node.createBinaryExpression(Token.Equals, target, value, target.range);
}

export function variable(name: string, value: as.Expression): as.VariableDeclaration {
  const { range } = value;
  const id = identifier(name, range);
  return Node.createVariableDeclaration(id, null, CommonFlags.Let, null, value, range);
}

export function declare(...declarations: as.VariableDeclaration[]): as.VariableStatement {
  return Node.createVariableStatement(null, declarations, declarations[0].range);
}

/** Splits `target.name(…args)` into its parts, or gives null for any other expression. */
export function asMethodCall(
  node: as.Expression,
): { target: as.Expression; name: string; args: as.Expression[] } | null {
  if (!(node instanceof as.CallExpression)) return null;
  const callee = node.expression;
  if (!(callee instanceof as.PropertyAccessExpression)) return null;
  return { target: callee.expression, name: callee.property.text, args: node.args };
}

/** Whether it is `a` or `something.a`. */
export function isName(node: as.Expression): boolean {
  return node.kind === as.NodeKind.Identifier || node instanceof as.PropertyAccessExpression;
}

export function classesIn(statements: as.Statement[]): as.ClassDeclaration[] {
  return statements.flatMap((statement) => {
    if (statement instanceof as.NamespaceDeclaration) return classesIn(statement.members);
    if (statement instanceof as.ExportDefaultStatement) return classesIn([statement.declaration]);
    return statement.kind === as.NodeKind.ClassDeclaration
      ? [statement as as.ClassDeclaration]
      : [];
  });
}

/** The text of `node` for a message, or an ellipsis if it is too long to repeat. */
export function quoted(node: Node): string {
  const text = node.range.toString();
  return /^.{1,40}$/.test(text) ? text : "…";
}
