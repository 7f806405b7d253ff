import * as as from "assemblyscript";
import { CommonFlags, Node } from "assemblyscript";
import { declare, rewrite } from "../base/tree.js";

/** The function expressions that were written as declarations. */
export const declaredFunctions = new WeakSet<as.FunctionExpression>();

/**
 * Leaves every block with one variable to a statement, and with each inner function as a `const`
 * just above its first mention. Moving it no higher keeps most of its captures initialised.
 */
export function hoistFunctions(source: as.Source): void {
  rewrite(source, (node) => {
    if (node instanceof as.BlockStatement || node instanceof as.SwitchCase) {
      node.statements = hoist(node.statements).flatMap((statement) =>
        statement instanceof as.VariableStatement && statement.declarations.length > 1
          ? statement.declarations.map((declaration) => declare(declaration))
          : [statement],
      );
    }
  });
}

function hoist(statements: as.Statement[]): as.Statement[] {
  const functions = new Map<string, as.Statement>();
  for (const statement of statements) {
    const name = declaredFunction(statement)?.declaration.name.text;
    if (name) functions.set(name, statement);
  }
  if (functions.size === 0) return statements;

  const ordered: as.Statement[] = [];
  const placed = new Set<as.Statement>();
  function place(statement: as.Statement): void {
    if (placed.has(statement)) return;
    placed.add(statement);
    rewrite(statement, (node) => {
      const needed = node instanceof as.IdentifierExpression && functions.get(node.text);
      if (needed) place(needed);
    });
    const declared = declaredFunction(statement);
    ordered.push(declared ? asConstant(declared) : statement);
  }
  // A function waits for its first mention, by when more of what it captures is declared.
  statements.filter((statement) => !declaredFunction(statement)).forEach(place);
  statements.forEach(place);
  return ordered;
}

function declaredFunction(statement: as.Statement): as.FunctionExpression | null {
  if (!(statement instanceof as.ExpressionStatement)) return null;
  const { expression } = statement;
  return expression instanceof as.FunctionExpression && expression.declaration.name.text
    ? expression
    : null;
}

function asConstant(value: as.FunctionExpression): as.Statement {
  declaredFunctions.add(value);
  const { name } = value.declaration;
  return declare(
    Node.createVariableDeclaration(name, null, CommonFlags.Const, null, value, value.range),
  );
}
