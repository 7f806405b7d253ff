// From the arguments of `query`, `get` or `run` to statements that a driver can take.
import type { Command, Dialect } from "./engine.js";
import { splitStatements, tokensOf, type Piece } from "./sql-tokens.js";
import { boundValue, faultInText } from "./values.js";

/** Stands for a template's `${}`. No SQL may hold it. */
const HOLE = "\0";
const NUMBERED = /^[?$]\d+$/;
const OPENS = /^(BEGIN|START)$/;
const COMMITS = /^(COMMIT|END)$/;
const CONTROLS = /^(BEGIN|START|COMMIT|END|ROLLBACK|ABORT|SAVEPOINT|RELEASE)$/;

function readCall(sql: unknown, rest: unknown[]): { parts: string[]; given: unknown[] } {
  if (Array.isArray(sql) && "raw" in sql) {
    if (!sql.includes(undefined)) return { parts: sql as string[], given: rest };
    throw new SyntaxError("The SQL has a backslash that is no escape of JavaScript. Double it.");
  }
  if (typeof sql !== "string") throw new TypeError("The SQL must be a string or a template.");
  const [given = []] = rest;
  if (Array.isArray(given) && rest.length < 2) return { parts: [sql], given };
  throw new TypeError('Parameters go in one array, as in db.get("… where id = ?", [id]).');
}

/** A script is run as one transaction anyway, and one left open would take in other requests. */
function withoutControl(pieces: Piece[]): Piece[] {
  const verbs = pieces.map(({ words }) => words[0]);
  const controls = verbs.filter((verb) => CONTROLS.test(verb));
  const isPaired = controls.every((verb, at) => (at % 2 ? COMMITS : OPENS).test(verb));
  if (isPaired && controls.length % 2 === 0) {
    return pieces.filter((_, at) => !CONTROLS.test(verbs[at]));
  }
  throw new SyntaxError(`Use db.transaction(async (tx) => { … }) instead of ${controls.at(-1)}.`);
}

export function commandsOf(dialect: Dialect, sql: unknown, rest: unknown[]): Command[] {
  const { parts, given } = readCall(sql, rest);
  const shown = parts.join("?").trim().slice(0, 200);
  const refuse = (fault: string): never => {
    throw new SyntaxError(`${fault} The SQL is: ${shown}`);
  };
  const fault = faultInText(parts.join(" "));
  if (fault) throw new SyntaxError(`The SQL ${fault}.`);

  const isTemplate = typeof sql !== "string";
  const isPostgres = dialect === "postgres";
  const tokens = tokensOf(parts.join(HOLE).replace(/^\ufeff/, ""), dialect);
  const isNumbered = tokens.some((token) => NUMBERED.test(token));
  let count = 0;
  // The spaces keep a placeholder apart from a digit or a name beside it.
  const mark = (position: number): string => ` ${isPostgres ? "$" : "?"}${position} `;
  const translate = (token: string): string => {
    if (token === HOLE) return mark(++count);
    if (token.includes(HOLE)) refuse("A ${} is inside quotes or a comment. It needs no quotes.");
    if (token === "??") return isPostgres ? "?" : refuse("?? means nothing to SQLite.");
    if (token === "?") {
      if (!isTemplate && !isNumbered) return mark(++count);
      return isPostgres ? token : refuse("Use one kind of placeholder in a statement.");
    }
    if (NUMBERED.test(token)) {
      // In the definition of a function, it is that function's own argument.
      if (isPostgres && !given.length && token[0] === "$") return token;
      if (isTemplate) refuse("Use one kind of placeholder in a statement.");
      count = Math.max(count, +token.slice(1));
      return mark(+token.slice(1));
    }
    if (!isPostgres && /^[:@$]./.test(token)) refuse(`Write ? instead of the name ${token}.`);
    return token;
  };

  const pieces = withoutControl(splitStatements(tokens));
  const texts = pieces.map((piece) => piece.tokens.map(translate).join(""));
  if (pieces.length > 1 && given.length) {
    refuse("Several statements cannot take parameters. Run each by itself, in db.transaction.");
  }
  if (count !== given.length) {
    const which = count > given.length ? `${given.length + 1} is missing` : `${count + 1} is extra`;
    const advice = isPostgres && count > given.length ? " Write the operator ? as ??." : "";
    refuse(`Parameter ${which}: the SQL takes ${count}, and got ${given.length}.${advice}`);
  }
  const values = Array.from(given, (value, at) => boundValue(value, at + 1, shown));
  return pieces.map(({ words }, at) => ({ text: texts[at], values, verb: words[0] }));
}
