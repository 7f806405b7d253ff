import * as as from "assemblyscript";
import { parseStatements } from "../base/generated-code.js";

const HOLD_ELEMENTS = `function holder(): void {
  if (isManaged<T>()) {
    var heldElements = new StaticArray<T>(len);
    memory.copy(changetype<usize>(heldElements), ptr, <usize>len << alignof<T>());
  }
}`;

/**
 * While the standard sort merges, some elements are only in a buffer that the collector cannot see.
 * A comparator that allocates could get them freed, so this keeps a copy for the duration.
 */
export function rootSortedElements(source: as.Source): void {
  if (source.internalPath !== "~lib/util/sort") return;
  const sort = source.statements.find(
    (statement) => statement instanceof as.FunctionDeclaration && statement.name.text === "SORT",
  );
  const [holder] = parseStatements(HOLD_ELEMENTS, sort!.range);
  bodyOf(sort!).unshift(...bodyOf(holder));
}

function bodyOf(declaration: as.Statement): as.Statement[] {
  return ((declaration as as.FunctionDeclaration).body as as.BlockStatement).statements;
}
