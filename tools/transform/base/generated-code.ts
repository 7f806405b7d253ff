// Turns text that the transform writes into syntax trees.
import * as as from "assemblyscript";

/** Parses code that the transform adds. Errors and source maps place all of it at `range`. */
export function parseStatements(text: string, range: as.Range): as.Statement[] {
  const parser = new as.Parser();
  parser.parseFile(text, "generated.ts", false);
  const [{ statements }] = parser.sources;
  if (parser.diagnostics.length) throw new Error(`${parser.diagnostics[0].message}\n${text}`);
  moveTo(range, statements);
  return statements;
}

function moveTo(range: as.Range, value: unknown): void {
  if (value instanceof as.Node) value.range = range;
  if (value instanceof as.Node || Array.isArray(value)) {
    for (const inner of Object.values(value)) moveTo(range, inner);
  }
}

export function addMethods(target: as.ClassDeclaration, methods: string): void {
  const header = target.isGeneric ? "class Holder<T>" : "class Holder";
  const [holder] = parseStatements(`${header} { ${methods} }`, target.name.range);
  target.members.push(...(holder as as.ClassDeclaration).members);
}
