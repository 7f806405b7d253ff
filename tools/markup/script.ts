// Sorts the statements of `<script>` into those of the file and those of each instance.
import * as as from "assemblyscript";
import type { Block } from "./parse.js";
import { sliceSnippet, spanOf, trimSnippet } from "./source.js";
import type { MarkupSource, Snippet, Span } from "./source.js";
import type { Parsed, UserCode } from "./user-code.js";

export const PACKAGE = "mote-dom";

export interface Statement {
  parsed: Parsed<as.Statement>;
  /** With the comments that lead to it. */
  text: Snippet;
  /** Whether an empty line comes before it. */
  isApart: boolean;
}

export interface Import {
  path: string;
  /** The name that the other file exports. */
  name: string;
  span: Span;
}

/** What may follow a statement on its line. */
const TAIL = /[ \t]*;?[ \t]*(\/\/.*)?/y;

const FIXED_VALUES = [
  as.FunctionExpression,
  as.StringLiteralExpression,
  as.TemplateLiteralExpression,
  as.IntegerLiteralExpression,
  as.FloatLiteralExpression,
  as.UnaryPrefixExpression,
  as.TrueExpression,
  as.FalseExpression,
];

/** Mote's functions that give no data of their own, and its classes. */
const SELF_WATCHING =
  /^(signal|computed|selector|resource|effect|setTimeout|setInterval|[A-Z]\w+)$/;

export class Script {
  /** Imports, types, classes and exports. */
  readonly shared: Statement[] = [];
  readonly instance: Statement[] = [];
  /** By their names in this file. */
  readonly imports = new Map<string, Import>();
  /** What the top level declares, by name. */
  readonly declarations = new Map<string, Parsed<as.DeclarationStatement>>();

  constructor(
    private readonly source: MarkupSource,
    code: UserCode,
    blocks: Block[],
  ) {
    for (const block of blocks) {
      let done = 0;
      for (const parsed of code.script(block.code)) {
        if (parsed.node.range.end <= done) continue;
        TAIL.lastIndex = parsed.node.range.end;
        TAIL.test(block.code.text);
        const text = sliceSnippet(block.code, done, TAIL.lastIndex);
        done = TAIL.lastIndex;
        this.add({ parsed, text: trimSnippet(text), isApart: /^\s*\n\s*\n/.test(text.text) });
      }
    }
  }

  has(name: string): boolean {
    return this.imports.has(name) || this.declarations.has(name);
  }

  isFromMote(name: string): boolean {
    return this.imports.get(name)?.path === PACKAGE;
  }

  /** Whether the instance has state that no signal watches. */
  get hasPlainState(): boolean {
    return this.instance.some(
      ({ parsed: { node } }) =>
        node instanceof as.VariableStatement &&
        node.declarations.some((variable) => this.isPlainState(variable)),
    );
  }

  /** How many parameters a function of the script takes, if that is what `name` is. */
  parameterCount(name: string): number | undefined {
    const node = this.declarations.get(name)?.node;
    const value = node instanceof as.VariableDeclaration ? node.initializer : node;
    const declaration = value instanceof as.FunctionExpression ? value.declaration : value;
    if (!(declaration instanceof as.FunctionDeclaration)) return undefined;
    return declaration.signature.parameters.filter(({ initializer }) => !initializer).length;
  }

  /** Which of Mote's functions or classes makes `value`, if one does. */
  moteCallee(value: as.Expression): string | undefined {
    let maker: as.Node = value;
    // A chain is what its start is.
    while (maker instanceof as.CallExpression || maker instanceof as.PropertyAccessExpression) {
      maker = maker.expression;
    }
    if (maker instanceof as.NewExpression) maker = maker.typeName.identifier;
    const name = maker !== value && maker instanceof as.IdentifierExpression ? maker.text : "";
    return this.isFromMote(name) ? this.imports.get(name)!.name : undefined;
  }

  /** Anything counts that is not known to be fixed, or to tell of its own changes. */
  private isPlainState(variable: as.VariableDeclaration): boolean {
    const value = variable.initializer;
    if (!value || !variable.is(as.CommonFlags.Const)) return true;
    const isFixed = FIXED_VALUES.some((kind) => value instanceof kind);
    return !isFixed && !SELF_WATCHING.test(this.moteCallee(value) ?? "");
  }

  private add(statement: Statement): void {
    const { parsed } = statement;
    const { node } = parsed;
    if (node instanceof as.ExportDefaultStatement) {
      const advice = "The file's default export is its component. Give this a name instead.";
      this.source.fail(spanOf(parsed.snippet), `A script cannot have 'export default'. ${advice}`);
    }
    if (node instanceof as.ImportStatement) this.addImports(parsed.part(node));
    const declared = node instanceof as.VariableStatement ? node.declarations : [node];
    const declarations = declared.filter((inner) => inner instanceof as.DeclarationStatement);
    for (const inner of declarations) this.declarations.set(inner.name.text, parsed.part(inner));
    const isShared = isModuleSyntax(node) || declarations.some(cannotBeLocal);
    (isShared ? this.shared : this.instance).push(statement);
  }

  private addImports(parsed: Parsed<as.ImportStatement>): void {
    const { declarations, namespaceName, path } = parsed.node;
    const from = { path: path.value, span: spanOf(parsed.part(path).snippet) };
    if (namespaceName) this.imports.set(namespaceName.text, { ...from, name: "*" });
    for (const { name, foreignName } of declarations ?? []) {
      this.imports.set(name.text, { ...from, name: foreignName.text });
    }
  }
}

function isModuleSyntax(node: as.Statement): boolean {
  return node instanceof as.ImportStatement || node instanceof as.ExportStatement;
}

function cannotBeLocal(node: as.DeclarationStatement): boolean {
  const flags = as.CommonFlags.Export | as.CommonFlags.Declare | as.CommonFlags.Generic;
  const canBeLocal =
    node instanceof as.VariableDeclaration || node instanceof as.FunctionDeclaration;
  return !canBeLocal || node.isAny(flags) || !!node.decorators;
}
