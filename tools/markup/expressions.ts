// How the user's expressions and handlers stand in a chain.
import * as as from "assemblyscript";
import { arrow, block, builder, joined, local, quoted, type Code } from "./code.js";
import type { Outline } from "./outline.js";
import type { Snippet } from "./source.js";
import { plainText, type Attribute, type TextPart } from "./tree.js";
import type { Parsed } from "./user-code.js";
import { isAssignment } from "../transform/base/assignments.js";
import { isName } from "../transform/base/tree.js";

export const EVENT = "event";

interface HandlerSettings {
  /** The name under which the code knows what it is passed. */
  parameter: string;
  /** What is passed, if that is known. */
  type?: string;
  /** Statements that go first, given the parameter's name. */
  prelude?: ((parameter: Code) => Code)[];
}

export class Expressions {
  /**
   * No signal tells of a change to plain state, so a file that has some, or shows no sign of
   * signals, renders again after each handler. Bindings would then save nothing, and it has none.
   */
  readonly rendersWhole: boolean;

  constructor(private readonly outline: Outline) {
    const { script, publicText } = outline;
    const usesSignals = /\.get\(\)|\b(signal|computed|resource|Store)\s*[<(]/.test(publicText);
    this.rendersWhole = script.hasPlainState || !usesSignals;
  }

  /** The code of a directive that must have some. */
  codeOf({ name, span, code }: Attribute): Snippet {
    if (code?.text.trim()) return code;
    return this.outline.source.fail(span, `${name} needs a value, as in ${name}="…".`);
  }

  of(attribute: Attribute): Parsed<as.Expression> {
    return this.outline.code.expression(this.codeOf(attribute));
  }

  /**
   * Only a call can be a signal's `get`, so only code with one becomes a binding. Any other is
   * still live: what it reads through a getter renders the view around it again.
   */
  live(...parts: (Parsed | Code)[]): Code {
    const code = this.now(...parts);
    const calls = parts.filter(isParsed).some((part) => part.has(isCall));
    return calls && !this.rendersWhole ? arrow("", code) : code;
  }

  now(...parts: (Parsed | Code)[]): Code {
    return parts.map((part) => (isParsed(part) ? part.snippet : part));
  }

  /** The pieces of one value that is made of text and `{{ }}`. */
  pieces(parts: TextPart[]): (Parsed | Code)[] {
    const text = plainText(parts);
    if (text !== null) return [quoted(text)];
    const { code } = this.outline;
    if (parts.length === 1) return [code.expression(parts[0] as Snippet)];
    const inner = parts.flatMap((part) =>
      typeof part === "string"
        ? [quoted(part).slice(1, -1).replace(/[`$]/g, "\\$&")]
        : ["${", code.expression(part), "}"],
    );
    return ["`", ...inner, "`"];
  }

  /** An arrow for code that may be statements, an arrow, or the name of a function. */
  handler(attribute: Attribute, settings: HandlerSettings, isAction = true): Code {
    const { parameter, type, prelude = [] } = settings;
    const isOptional = prelude.length > 0 && !attribute.code;
    const statements = isOptional ? [] : this.outline.code.body(this.codeOf(attribute));
    const only = statements.length === 1 ? statements[0] : null;
    const value = only?.node instanceof as.ExpressionStatement && only.part(only.node.expression);
    const assigns = statements.some((statement) => statement.has(isAssignment));
    const updates = isAction && (this.rendersWhole || assigns) && !isOptional;
    const isNamed = value && isName(value.node) && !value.mentions(parameter);
    const isFunction = value && (value.node instanceof as.FunctionExpression || isNamed);
    if (isFunction && !updates && !prelude.length) return value.snippet;

    let parameters: Code[] = statements.some((inner) => inner.mentions(parameter))
      ? [parameter]
      : [];
    let body = statements.map(statementCode);
    let returns = statements.some(hasReturn);
    if (value && value.node instanceof as.FunctionExpression) {
      const { signature, body: written } = value.node.declaration;
      parameters = signature.parameters.map(({ name }) => name.text);
      const inner = written instanceof as.BlockStatement ? written.statements : [written!];
      body = inner.map((statement) => statementCode(value.part(statement)));
      returns = hasReturn(value);
    } else if (isFunction) {
      const count = this.outline.script.parameterCount(value.snippet.text);
      if (count === undefined && !type) return value.snippet;
      parameters = Array.from({ length: count ?? 1 }, (_, i) => local(i ? `value${i}` : parameter));
      const args = ["(", joined(parameters, ", "), ");"];
      // Through a typed variable, a function may take the event or not.
      const typed = ["const ", local("handler"), ": (event: ", builder(type!), ") => void = "];
      body =
        count === undefined
          ? [
              [typed, value.snippet, ";"],
              [local("handler"), args],
            ]
          : [[value.snippet, args]];
    }
    if (prelude.length && !parameters.length) parameters = [local(parameter)];
    if (updates && returns) {
      body = [
        block(["const ", local("run"), " = (): void => {"], body, "};"),
        [local("run"), "();"],
      ];
    }
    const lines = [...prelude.map((line) => line(parameters[0])), ...body];
    if (updates) lines.push("this.update();");
    return block(["(", joined(parameters, ", "), ") => {"], lines, "}");
  }
}

function isParsed(part: Parsed | Code): part is Parsed {
  return typeof part === "object" && "node" in part;
}

function statementCode({ snippet }: Parsed): Code {
  return snippet.text.endsWith(";") ? snippet : [snippet, ";"];
}

function isCall(node: as.Node): boolean {
  return node instanceof as.CallExpression;
}

function hasReturn(parsed: Parsed): boolean {
  return parsed.has((node) => node instanceof as.ReturnStatement);
}
