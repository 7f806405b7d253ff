// Tells whether a constant is tested before each of its uses, so that it may safely be missing.
import * as as from "assemblyscript";
import { Token, type Node } from "assemblyscript";
import { IntrinsicCall } from "../base/intrinsics.js";
import { childrenOf, unparenthesized } from "../base/tree.js";
import { comparedWithNull } from "./null-first.js";
import { coalesce, isChain, truthyChain } from "./nullish.js";
import { testedOperands } from "./nullish-tree.js";

/** Only a reference can be null, while a number that is missing is as false as 0. */
export type Test = "null" | "truth";

/** The operators, innermost first, of an `a ?? b` or `a?.b` whose type is the same if `a` is null. */
function withFallback(node: Node): IntrinsicCall[] | undefined {
  if (node instanceof as.ExpressionStatement && isChain(node.expression)) return [node.expression];
  if (!(node instanceof IntrinsicCall)) return undefined;
  if (node.intrinsic === truthyChain) return [node];
  if (node.intrinsic !== coalesce) return undefined;
  const left = unparenthesized(node.args[0]);
  return isChain(left) ? [left, node] : [node];
}

function leaves(statement: as.Statement | undefined): boolean {
  if (statement instanceof as.BlockStatement) return leaves(statement.statements.at(-1));
  return [as.ReturnStatement, as.ThrowStatement, as.BreakStatement, as.ContinueStatement].some(
    (kind) => statement instanceof kind,
  );
}

/** The mentions of one constant. */
export class Uses {
  /** Each `?.` or `??` that starts with the name. */
  readonly fallbacks: IntrinsicCall[] = [];
  private test: Test | undefined;

  constructor(private readonly name: string) {}

  isMentionedIn(node: Node): boolean {
    return this.isName(node) || childrenOf(node).some((child) => this.isMentionedIn(child.node));
  }

  /** How `statements` test the name, if they do so before each use. */
  testIn(statements: as.Statement[]): Test | undefined {
    for (const statement of statements) {
      const isExit =
        statement instanceof as.IfStatement &&
        leaves(statement.ifTrue) &&
        this.holdsIf(statement.condition, false);
      if (!this.isSafe(statement)) return undefined;
      if (isExit) break;
    }
    return this.test;
  }

  private isName(node: Node): boolean {
    const inner = unparenthesized(node);
    return inner instanceof as.IdentifierExpression && inner.text === this.name;
  }

  /** Whether the name is known to be there when `condition` comes out as `outcome`. */
  private holdsIf(condition: Node, outcome: boolean): boolean {
    const node = unparenthesized(condition);
    if (node instanceof as.UnaryPrefixExpression && node.operator === Token.Exclamation) {
      return this.holdsIf(node.operand, !outcome);
    }
    if (!(node instanceof as.BinaryExpression)) return outcome && this.isName(node);
    if (node.operator === (outcome ? Token.Ampersand_Ampersand : Token.Bar_Bar)) {
      return this.holdsIf(node.left, outcome) || this.holdsIf(node.right, outcome);
    }
    const compared = comparedWithNull(node);
    const isNegated = as.operatorTokenToString(node.operator).startsWith("!");
    return !!compared && this.isName(compared) && isNegated === outcome;
  }

  /** Whether `node` would be right if the name were null. */
  private isSafe(node: Node | null, isTested = false): boolean {
    if (!node) return true;
    if (this.isName(node)) return isTested && this.note("truth");
    const compared = comparedWithNull(node);
    if (compared && this.isName(compared)) return this.note("null");
    const parts = withFallback(node);
    if (parts && this.isName(parts[0].args[0])) {
      this.fallbacks.push(parts[0]);
      const rest = parts.flatMap(({ args }) => args.slice(1));
      return this.note("null") && rest.every((arg) => this.isSafe(arg));
    }
    const tested = testedOperands(node, isTested);
    const proven = this.provenIn(node);
    return childrenOf(node).every(
      (child) =>
        proven.includes(child.node) || this.isSafe(child.node, tested.includes(child.node)),
    );
  }

  /** The parts of `node` that run only if the name is there. */
  private provenIn(node: Node): (Node | null)[] {
    const branches = (condition: Node, yes: Node | null, no: Node | null): (Node | null)[] => [
      this.holdsIf(condition, true) ? yes : null,
      this.holdsIf(condition, false) ? no : null,
    ];
    if (node instanceof as.IfStatement) return branches(node.condition, node.ifTrue, node.ifFalse);
    if (node instanceof as.TernaryExpression) {
      return branches(node.condition, node.ifThen, node.ifElse);
    }
    if (!(node instanceof as.BinaryExpression)) return [];
    const { left, operator, right } = node;
    if (operator === Token.Ampersand_Ampersand) return branches(left, right, null);
    return operator === Token.Bar_Bar ? branches(left, null, right) : [];
  }

  private note(test: Test): true {
    if (this.test !== "null") this.test = test;
    return true;
  }
}
