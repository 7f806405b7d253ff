import * as as from "assemblyscript";
import { DiagnosticCode, Node, Token } from "assemblyscript";
import { override } from "../base/hooks.js";
import { report } from "../base/report.js";
import { onTokenizer, type TokenizerInternals } from "./tokens.js";
import { call, identifier, rewrite, unparenthesized } from "../base/tree.js";

/** TypeScript that AssemblyScript lacks, each with what to write instead. */
const ADVICE = {
  async: "async and await are not supported. Pass a callback instead.",
  classExpression: "A class cannot be declared here. Move it to the top level of the file.",
  defaultWithoutType: "A parameter with a default needs a type, as in '(step: i32 = 1) => …'.",
  delete: "'delete' is not supported. Use a Map and 'map.delete(key)', or set the field to null.",
  destructuring:
    "Destructuring is not supported. Read each part by itself, as in 'const x = point.x'.",
  entries:
    "Destructuring is not supported. Loop over 'map.keys()' and call 'map.get(key)', " +
    "or loop over an index.",
  generator: "Generators are not supported. Return an array, or take a callback.",
  in: "'in' is not supported. Use a Map, with 'map.has(key)' or 'for (const key of map.keys())'.",
  innerGeneric: "A generic function cannot be declared here. Move it to the top level of the file.",
  label: "Labels are not supported. Use a flag, or move the loops into a function and return.",
  logicalAssignment: "'??=', '||=' and '&&=' are not supported. Write it out, as in 'a = a ?? b'.",
  literalType:
    "A union of literals is not supported. Use an enum, as in 'enum Direction { Up, Down }', " +
    "or a plain 'string' or 'i32'.",
  objectType:
    "An object type is not supported. Declare a class with these fields, " +
    "as in 'class Point { x: i32 = 0; }'.",
  regexp:
    "Regular expressions are not supported. Use string methods such as 'includes' and 'split'.",
  returnType:
    "A function or a method needs a return type, as in 'render(): Element' or 'save(): void'.",
  spread:
    "Spread is not supported. Use 'a.concat(b)' or 'a.slice()' for arrays, " +
    "and copy an object field by field.",
  try: "try/catch is not supported: 'throw' ends the call. Return null or an error value instead.",
  tuple: "Tuple types are not supported. Use a class with a field for each part, or an array.",
  union:
    "The only union is that with null, as in 'string | null'. " +
    "Use a base class, or Mote's 'Value' or 'Child'.",
  untyped: "A field or a parameter needs a type annotation, as in 'count: i32 = 0'.",
  undefined: "There is no 'undefined'. Use null, with a type such as 'string | null'.",
  void: "The 'void' operator is not supported here. Use a block, as in '() => { run(); }'.",
};

/** The text that follows a syntax error, when it shows that the code is valid TypeScript. */
const AFTER_ERROR: [pattern: RegExp, advice: string, code?: DiagnosticCode][] = [
  [/(?<=\bfor\s*\(\s*(?:const|let|var)\s*)\[/y, ADVICE.entries],
  [/[[{]/y, ADVICE.destructuring, DiagnosticCode.Identifier_expected],
  [/\.\.\./y, ADVICE.spread],
  [/(?<=\bfor\s*\(\s*(?:const|let|var)\s+\w+\s+)in\b/y, ADVICE.in],
  [/(?<=\bfunction\s*)\*/y, ADVICE.generator],
  [/(?<=\bfunction\s+\w+\s*)</y, ADVICE.innerGeneric],
  [/(?<=\w\s*:\s*)(?:for|while|do)\b/y, ADVICE.label, DiagnosticCode.Expression_expected],
  [/(?<=\)\s*)\{/y, ADVICE.returnType, DiagnosticCode.Type_expected],
  [/(?<=\w\s*)=(?!>)/y, ADVICE.untyped, DiagnosticCode.Type_expected],
];

/** Replaces the parser's "Identifier expected" and the like with advice. */
export function explainSyntaxErrors(parser: as.Parser): void {
  let tokens: TokenizerInternals | undefined;
  // The parser loses its way after such an error, so what it says next about the file is noise.
  const explained = new Set<as.Source>();
  function explain(source: as.Source, start: number, advice: string): void {
    const range = new as.Range(start, start + 1);
    range.source = source;
    if (!explained.has(source)) report(parser, range, advice);
    explained.add(source);
  }

  onTokenizer(parser, (current) => {
    tokens = current;
    override(current, "unsafeNext", (original, ...args) => {
      const token = original(...args);
      const advice = adviceForToken(token, current);
      if (advice) explain(current.source, current.tokenPos, advice);
      return token;
    });
  });

  override(parser, "parseExpressionStart", (original, tokenizer) => {
    const node = original(tokenizer);
    if (node instanceof as.ParenthesizedExpression) {
      // An arrow's parameters that the parser has taken for an expression.
      if (matchesAt(/\s*=>/y, tokenizer.source.text, tokenizer.pos)) {
        const inner = node.expression;
        const parts = inner instanceof as.CommaExpression ? inner.expressions : [inner];
        const advice = parts.some(isPattern) ? ADVICE.destructuring : ADVICE.defaultWithoutType;
        explain(tokenizer.source, inner.range.start, advice);
      }
    }
    return node;
  });

  override(parser, "error", (original, code, range, ...rest) => {
    if (tokens && range?.source === tokens.source) {
      const { text } = tokens.source;
      let start = tokens.pos;
      while (/\s/.test(text[start] ?? "")) start++;
      const match = AFTER_ERROR.find(
        ([pattern, , only]) => (only ?? code) === code && matchesAt(pattern, text, start),
      );
      const typeAdvice = adviceForType(code, range, rest[0]);
      if (typeAdvice) explain(tokens.source, range.start, typeAdvice);
      else if (match) explain(tokens.source, start, match[1]);
      else if (text[start] === ":" && /[\]}]/.test(text[tokens.pos - 1])) {
        explain(tokens.source, start, ADVICE.destructuring);
      }
    }
    if (!range || !explained.has(range.source)) original(code, range, ...rest);
  });
}

function adviceForType(
  code: DiagnosticCode,
  { source, start }: as.Range,
  subject?: string | null,
): string | undefined {
  const startsWith = (pattern: RegExp): boolean => matchesAt(pattern, source.text, start);
  if (code === DiagnosticCode.Not_implemented_0 && subject === "union types") {
    if (startsWith(/undefined\b/y)) return ADVICE.undefined;
    return startsWith(/["']/y) ? ADVICE.literalType : ADVICE.union;
  }
  if (code !== DiagnosticCode.Type_expected || !startsWith(/(?<=(?:[:=<,|]|=>)\s*)/y)) return;
  if (startsWith(/\[/y)) return ADVICE.tuple;
  if (startsWith(/\{/y)) return ADVICE.objectType;
  return startsWith(/-?\d|\|\s*["']/y) ? ADVICE.literalType : undefined;
}

function adviceForToken(token: Token, tokens: TokenizerInternals): string | undefined {
  const { source, pos, tokenPos } = tokens;
  if (token === Token.Async || token === Token.Await) {
    // Both are also fine as the name of a member, as in `script().async(true)`.
    const keyword = /(?<!\.\s*)(?:async(?:[ \t]+[\w$]|\s*\([^()]*\)[^{};=]*=>)|await\s+[\w$(])/y;
    if (matchesAt(keyword, source.text, tokenPos)) return ADVICE.async;
  } else if (token === Token.Bar_Bar || token === Token.Ampersand_Ampersand) {
    if (source.text[pos] === "=") return ADVICE.logicalAssignment;
  } else if (source.text.startsWith("delete", tokenPos)) {
    if (matchesAt(/(?<!\.\s*)delete[ \t]+(?!as\b|of\b)[\w$]/y, source.text, tokenPos))
      return ADVICE.delete;
  } else if (token === Token.Void) {
    if (matchesAt(/(?<==>\s*)void[ \t]+[\w$]/y, source.text, tokenPos)) return ADVICE.void;
  }
  return undefined;
}

function matchesAt(pattern: RegExp, text: string, position: number): boolean {
  pattern.lastIndex = position;
  return pattern.test(text);
}

function isPattern(node: as.Expression): boolean {
  return node instanceof as.ArrayLiteralExpression || node instanceof as.ObjectLiteralExpression;
}

/** Reports what parses but does not compile, and removes it so that it is reported only once. */
export function rejectUnsupported(program: as.Program, source: as.Source): void {
  rewrite(source, (node) => {
    const advice = adviceForNode(node);
    if (!advice) return undefined;
    report(program, node.range, advice);
    return node instanceof as.TryStatement
      ? Node.createBlockStatement(node.bodyStatements, node.range)
      : call(identifier("unreachable", node.range));
  });
}

const PREFIX_ADVICE = new Map([
  [Token.Dot_Dot_Dot, ADVICE.spread],
  [Token.Yield, ADVICE.generator],
  [Token.Void, ADVICE.void],
]);

function adviceForNode(node: Node): string | undefined {
  if (node instanceof as.TryStatement) return ADVICE.try;
  if (node instanceof as.IdentifierExpression && node.text === "undefined") return ADVICE.undefined;
  if (node instanceof as.RegexpLiteralExpression) return ADVICE.regexp;
  if (node instanceof as.ClassExpression) return ADVICE.classExpression;
  if (node instanceof as.UnaryPrefixExpression) return PREFIX_ADVICE.get(node.operator);
  if (node instanceof as.BinaryExpression) {
    if (node.operator === Token.In) return ADVICE.in;
    if (node.operator === Token.Equals && isPattern(unparenthesized(node.left))) {
      return ADVICE.destructuring;
    }
  }
  return undefined;
}
