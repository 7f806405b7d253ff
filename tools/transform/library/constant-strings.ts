// Decides comparisons such as `MODE == "staging"` while compiling. Left to itself the compiler calls
// the operator of strings, and so keeps both branches.
import * as as from "assemblyscript";
import { override } from "../hooks.js";
import type { CompilerInternals } from "../internals.js";

/** The module of build-time constants, in an app's `assembly` folder. */
export const CONSTANTS_FILE = "build-constants.ts";

const MEANS_EQUAL = new Map([
  [as.Token.Equals_Equals, true],
  [as.Token.Equals_Equals_Equals, true],
  [as.Token.Exclamation_Equals, false],
  [as.Token.Exclamation_Equals_Equals, false],
]);

function isConstantsSource({ normalizedPath }: as.Source): boolean {
  return `/${normalizedPath}`.endsWith(`/${CONSTANTS_FILE}`);
}

export function compareConstantStrings(compiler: CompilerInternals): void {
  if (!compiler.program.sources.some(isConstantsSource)) return;

  function textOf(node: as.Expression): string | undefined {
    if (node instanceof as.ParenthesizedExpression) return textOf(node.expression);
    if (node instanceof as.StringLiteralExpression) return node.value;
    const isName =
      node instanceof as.IdentifierExpression ||
      (node instanceof as.PropertyAccessExpression &&
        node.expression instanceof as.IdentifierExpression);
    if (!isName) return undefined;
    const { resolver, currentFlow } = compiler;
    const element = resolver.lookupExpression(
      node,
      currentFlow,
      as.Type.auto,
      as.ReportMode.Swallow,
    );
    const isConstant =
      element instanceof as.Global &&
      element.is(as.CommonFlags.Const) &&
      isConstantsSource(element.declaration.range.source);
    const value = isConstant ? element.initializerNode : null;
    return value instanceof as.StringLiteralExpression ? value.value : undefined;
  }

  override(compiler, "compileExpression", (original, node, ...rest) => {
    if (!(node instanceof as.BinaryExpression) || !MEANS_EQUAL.has(node.operator)) {
      return original(node, ...rest);
    }
    const isLibrary = node.range.source.normalizedPath.startsWith("~");
    const left = isLibrary ? undefined : textOf(node.left);
    const right = left === undefined ? undefined : textOf(node.right);
    if (right === undefined) return original(node, ...rest);
    const answer =
      (left === right) === MEANS_EQUAL.get(node.operator)
        ? as.Node.createTrueExpression(node.range)
        : as.Node.createFalseExpression(node.range);
    return original(answer, ...rest);
  });
}
