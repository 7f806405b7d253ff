import * as as from "assemblyscript";
import { CommonFlags, Node, NodeKind, Token } from "assemblyscript";
import asc from "assemblyscript/asc";

/** A place in the tree, through which the node there can be replaced. */
export interface Slot {
  readonly node: Node;
  replace(node: Node): void;
}

/** These hold identifiers that name something, as opposed to reading a variable. */
const NAME_KEYS = new Set(["name", "names", "property", "typeName", "decorators"]);

export function slotOf<T extends object>(owner: T, key: keyof T): Slot {
  const fields = owner as Record<keyof T, Node>;
  return {
    get node() {
      return fields[key];
    },
    replace(node) {
      fields[key] = node;
    },
  };
}

/** The children of `node` that can hold code, in source order. */
export function childrenOf(node: Node): Slot[] {
  if (node.kind === NodeKind.Break || node.kind === NodeKind.Continue) return [];
  const slots: Slot[] = [];
  for (const [key, value] of Object.entries(node) as [keyof Node, unknown][]) {
    if (NAME_KEYS.has(key)) continue;
    if (Array.isArray(value)) {
      value.forEach((item, index) => item instanceof Node && slots.push(slotOf(value, index)));
    } else if (value instanceof Node && !(value instanceof as.NamedTypeNode)) {
      slots.push(slotOf(node, key));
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

/** The standard library needs no rewriting, and is most of the text in a small app. */
export function isStandardLibrary(source: as.Source): boolean {
  const path = source.internalPath;
  return path.startsWith("~lib/") && Object.hasOwn(asc.libraryFiles, path.slice("~lib/".length));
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
