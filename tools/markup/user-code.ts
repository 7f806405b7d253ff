// Reads the AssemblyScript in a `.mote` file, with the compiler's own parser.
import * as as from "assemblyscript";
import { onTokenizer, readNullishOperators } from "../transform/syntax/tokens.js";
import { childrenOf } from "../transform/base/tree.js";
import { explainSyntaxErrors } from "../transform/syntax/unsupported.js";
import { MAX_DEPTH } from "./limits.js";
import { sliceSnippet, spanOf, trimSnippet } from "./source.js";
import type { MarkupSource, Snippet } from "./source.js";

/** A long chain or sum is as deep a tree as it is long, so code gets more room than markup. */
const MAX_SCRIPT_DEPTH = MAX_DEPTH * 8;

/** Code in markup shares the compiler's stack with the markup around it. */
const MAX_EXPRESSION_DEPTH = MAX_DEPTH * 2;

/** A call within a call takes much more of the compiler's stack than an operator does. */
const ARGUMENT_DEPTH = 6;

/** A snippet and its syntax tree. */
export class Parsed<T extends as.Node = as.Node> {
  /** `shift` is how far the tree's offsets lie past the snippet's. */
  constructor(
    readonly node: T,
    private readonly whole: Snippet,
    private readonly shift: number,
  ) {}

  get snippet(): Snippet {
    const { start, end } = this.node.range;
    return sliceSnippet(this.whole, start - this.shift, end - this.shift);
  }

  part<Inner extends as.Node>(node: Inner): Parsed<Inner> {
    return new Parsed(node, this.whole, this.shift);
  }

  has(test: (node: as.Node) => boolean): boolean {
    for (const [node] of walk(this.node)) if (test(node)) return true;
    return false;
  }

  mentions(name: string): boolean {
    return this.has((node) => node instanceof as.IdentifierExpression && node.text === name);
  }
}

/** Whether the compiler takes `name` for a keyword, so that nothing can be declared with it. */
export function isReserved(name: string): boolean {
  const tokenizer = new as.Tokenizer(new as.Source(as.SourceKind.User, "markup.ts", name));
  const isSpecial = name === "constructor" || as.isIllegalVariableIdentifier(name);
  return isSpecial || !tokenizer.skipIdentifier();
}

function* walk(root: as.Node): Generator<[node: as.Node, depth: number]> {
  const pending: [as.Node, number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    const [parent, depth] = next;
    const isCall = parent instanceof as.CallExpression || parent instanceof as.NewExpression;
    for (const { node } of childrenOf(parent)) {
      const isArgument = isCall && node !== (parent as as.CallExpression).expression;
      pending.push([node, depth + (isArgument ? ARGUMENT_DEPTH : 1)]);
    }
  }
}

/** Parses the code of one file, and notes the names in it. */
export class UserCode {
  /** Every name that the code declares, in any scope. Imports do not count. */
  readonly declared = new Set<string>();
  /** Every name that it reads, and where it first does. */
  readonly used = new Map<string, Snippet>();

  /** The expressions of the markup so far, without its handlers. */
  readonly expressions: Parsed<as.Expression>[] = [];

  constructor(private readonly source: MarkupSource) {}

  expression(written: Snippet): Parsed<as.Expression> {
    const parsed = this.parseExpression(written);
    this.expressions.push(parsed);
    return parsed;
  }

  private parseExpression(written: Snippet): Parsed<as.Expression> {
    const snippet = trimSnippet(written);
    const [statement, ...more] = this.parse(snippet, "(", "\n)");
    const outer = statement instanceof as.ExpressionStatement && statement.expression;
    if (more.length || !(outer instanceof as.ParenthesizedExpression)) {
      return this.source.fail(spanOf(snippet), "This must be one expression.");
    }
    const parsed = new Parsed(outer.expression, snippet, 1);
    if (parsed.node instanceof as.CommaExpression) {
      this.source.fail(spanOf(snippet), "This must be one expression, not a list of them.");
    }
    return parsed;
  }

  /** The statements of a handler. */
  body(snippet: Snippet): Parsed<as.Statement>[] {
    const start = "(): void => {";
    const [statement, ...more] = this.parse(snippet, start, "\n}");
    const arrow = statement instanceof as.ExpressionStatement && statement.expression;
    if (more.length || !(arrow instanceof as.FunctionExpression)) {
      return this.source.fail(spanOf(snippet), "A } here closes nothing.");
    }
    const { statements } = arrow.declaration.body as as.BlockStatement;
    return statements.map((inner) => new Parsed(inner, snippet, start.length));
  }

  script(snippet: Snippet): Parsed<as.Statement>[] {
    return this.parse(snippet, "", "").map((statement) => new Parsed(statement, snippet, 0));
  }

  /** Notes a variable that the markup declares. */
  declare(name: Snippet): Snippet {
    if (isReserved(name.text)) {
      this.source.fail(spanOf(name), `'${name.text}' is a keyword. Use another name.`);
    }
    this.declared.add(name.text);
    return name;
  }

  private parse(snippet: Snippet, before: string, after: string): as.Statement[] {
    const refuse = (range: Pick<as.Range, "start" | "end"> | null, message: string): never => {
      const [start, end] = [range?.start ?? 0, range?.end ?? 0].map((offset) =>
        snippet.originOf(Math.max(0, Math.min(offset - before.length, snippet.text.length))),
      );
      return this.source.fail({ start, end }, message);
    };
    const parser = new as.Parser();
    explainSyntaxErrors(parser);
    onTokenizer(parser, readNullishOperators);
    let crash: unknown;
    try {
      parser.parseFile(before + snippet.text + after, "markup.ts", false);
    } catch (error) {
      crash = error;
    }
    const fault = parser.diagnostics.find((d) => d.category === as.DiagnosticCategory.Error);
    const tooDeep = "This code nests too deeply. Split it into functions.";
    if (crash instanceof RangeError) refuse(null, tooDeep);
    if (fault) refuse(fault.range, fault.message);
    if (crash) refuse(null, "This is not valid AssemblyScript.");

    const { statements } = parser.sources[0];
    for (const statement of statements) {
      if (statement instanceof as.ImportStatement) continue;
      for (const [node, depth] of walk(statement)) {
        if (depth > (before ? MAX_EXPRESSION_DEPTH : MAX_SCRIPT_DEPTH)) refuse(node.range, tooDeep);
        this.note(new Parsed(node, snippet, before.length));
      }
    }
    return statements;
  }

  private note(parsed: Parsed): void {
    const { node } = parsed;
    if (node instanceof as.DeclarationStatement || node instanceof as.ParameterNode) {
      const isMember = node instanceof as.FieldDeclaration || node instanceof as.MethodDeclaration;
      if (!isMember) this.declared.add(node.name.text);
    } else if (node instanceof as.IdentifierExpression && !this.used.has(node.text)) {
      this.used.set(node.text, parsed.snippet);
    }
  }
}
