// Just enough of each dialect to tell placeholders and semicolons from text that only looks so.
import type { Dialect } from "./engine.js";

const WORD = String.raw`[\w\x80-\uffff][\w$\x80-\uffff]*`;
const COMMON = String.raw`'[^']*'?|"[^"]*"?|\?\?|[?$]\d+|${WORD}|\s+|[^]`;
const TOKENS: Record<Dialect, RegExp> = {
  sqlite: new RegExp(
    String.raw`--[^\n]*|/\*[^]*?(?:\*/|$)|\x60[^\x60]*\x60?|\[[^\]]*\]?|[:@$]${WORD}|${COMMON}`,
    "y",
  ),
  postgres: new RegExp(
    String.raw`--[^\r\n]*|/\*|[eE]'(?:[^'\\]+|\\[^]|'')*'?|` +
      String.raw`(\$(?!\d)[\w\x80-\uffff]*\$)[^]*?(?:\1|$)|${COMMON}`,
    "y",
  ),
};

/** PostgreSQL's comments nest. */
function endOfComment(sql: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of sql.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark === "/*" ? 1 : -1;
    if (!depth) return start + index + 2;
  }
  throw new SyntaxError("A comment in the SQL has no end.");
}

export function tokensOf(sql: string, dialect: Dialect): string[] {
  const pattern = TOKENS[dialect];
  const tokens: string[] = [];
  for (let at = 0; at < sql.length; at += tokens.at(-1)!.length) {
    pattern.lastIndex = at;
    const [token] = pattern.exec(sql)!;
    const nests = dialect === "postgres" && token === "/*";
    tokens.push(nests ? sql.slice(at, endOfComment(sql, at)) : token);
  }
  return tokens;
}

export interface Piece {
  tokens: string[];
  /** The tokens that are no space or comment, in capitals. */
  words: string[];
}

/** Whether a semicolon here belongs to the body of a trigger or a function. */
function isInBody(words: string[]): boolean {
  if (words[0] !== "CREATE") return false;
  const [last, beforeLast] = [words.at(-1), words.at(-2)];
  if (last === "END" && (beforeLast === ";" || beforeLast === "ATOMIC")) return false;
  const isTrigger = words.slice(1, 3).includes("TRIGGER");
  return words.some((word, at) => word === "BEGIN" && (isTrigger || words[at + 1] === "ATOMIC"));
}

/** Leaves out empty statements. */
export function splitStatements(tokens: string[]): Piece[] {
  const pieces: Piece[] = [{ tokens: [], words: [] }];
  let depth = 0;
  for (const token of tokens) {
    const piece = pieces.at(-1)!;
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    if (token === ";" && depth <= 0 && !isInBody(piece.words)) {
      pieces.push({ tokens: [], words: [] });
      continue;
    }
    piece.tokens.push(token);
    if (!/^(\s|--|\/\*)/.test(token)) piece.words.push(token.toUpperCase());
  }
  return pieces.filter(({ words }) => words.length);
}
