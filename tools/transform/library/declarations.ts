// Linters cannot parse decorators on functions and variables, so Mote's own get theirs from here.
import * as as from "assemblyscript";
import { identifier } from "../base/tree.js";
import { moteName } from "../base/lookup.js";
import { isMoteSource } from "../base/origins.js";

const GLOBAL_FILES = ["runtime/", "core/numbers"];

function decorate(declaration: as.DeclarationStatement, name: string): void {
  const { range } = declaration;
  const decorator = as.Node.createDecorator(identifier(name, range), null, range);
  declaration.decorators = [...(declaration.decorators ?? []), decorator];
}

/** A lazy variable exists only in apps that use it. Its initialiser must be a constant. */
function makeVariablesLazy(statements: as.Statement[]): void {
  for (const statement of statements) {
    if (statement instanceof as.NamespaceDeclaration) makeVariablesLazy(statement.members);
    if (!(statement instanceof as.VariableStatement)) continue;
    for (const declaration of statement.declarations) decorate(declaration, "lazy");
  }
}

export function decorateLibrary(source: as.Source): void {
  if (!isMoteSource(source)) return;
  makeVariablesLazy(source.statements);
  // The compiler and the standard library call these by name.
  if (!GLOBAL_FILES.some((path) => source.internalPath.startsWith(moteName(path)))) return;
  for (const statement of source.statements) {
    if (statement instanceof as.FunctionDeclaration && statement.name.text.startsWith("__")) {
      decorate(statement, "global");
    }
  }
}
