import {
  CallExpression,
  DiagnosticCategory,
  PropertyAccessExpression,
  type DiagnosticMessage,
  type Expression,
  type Program,
  type Range,
} from "assemblyscript";
import { formatExcerpt, formatLocation, type Place } from "../../files/excerpt.js";
import { onCompile, override } from "../../transform/base/hooks.js";
import { isAuthored } from "../../transform/base/origins.js";
import { writtenMessage, writtenRange } from "./markup-places.js";

/** Codes from here up are TypeScript's own; AssemblyScript's lie below. */
const FIRST_TYPESCRIPT_CODE = 1000;

/** "Property is always assigned before being used." */
const NEEDLESS_ASSERTION_CODE = 233;

/**
 * Collects the compiler's messages and words them for the app's author. asc reports a misused
 * generic inside the library that defines it, so this also notes which of the author's expressions
 * was being compiled at the time.
 */
export class Diagnostics {
  private readonly messages = new Map<DiagnosticMessage, Range | undefined>();
  private userExpression: Expression | undefined;

  /** Starts to collect from `program`. */
  watch(program: Program): void {
    const queue = program.diagnostics;
    queue.push = (...messages: DiagnosticMessage[]): number => {
      const cause = this.userExpression && mostTellingRange(this.userExpression);
      for (const message of messages) this.messages.set(message, cause);
      return Array.prototype.push.apply(queue, messages);
    };

    onCompile(program, (compiler) => {
      override(compiler, "compileExpression", (original, expression, ...rest) => {
        const outer = this.userExpression;
        if (isAuthored(expression.range)) this.userExpression = expression;
        const result = original(expression, ...rest);
        this.userExpression = outer;
        return result;
      });
    });
  }

  get errors(): string[] {
    return this.format(DiagnosticCategory.Error, "error");
  }

  get warnings(): string[] {
    return this.format(DiagnosticCategory.Warning, "warning");
  }

  private format(category: DiagnosticCategory, label: string): string[] {
    const texts = [...this.messages]
      .filter(([message]) => message.category === category && !isLibraryNoise(message))
      .map(([message, cause]) => formatMessage(message, label, cause));
    return [...new Set(texts)];
  }
}

/** A generic field needs its `!` for most types, and asc calls that needless for a nullable one. */
function isLibraryNoise({ code, range }: DiagnosticMessage): boolean {
  return code === NEEDLESS_ASSERTION_CODE && !!range && !isAuthored(range);
}

/** A chain's range starts at its first call, which may be many lines above the one at fault. */
function mostTellingRange(expression: Expression): Range {
  const callee = expression instanceof CallExpression ? expression.expression : undefined;
  const range = callee instanceof PropertyAccessExpression ? callee.property.range : undefined;
  return range && isAuthored(range) ? range : expression.range;
}

/** What JavaScript programmers reach for first. */
function adviceFor(message: string): string {
  if (/^Property '(currentT|t)arget' does not exist on type '.*\/event\/Event'/.test(message)) {
    return ' Use targetValue(), targetChecked() or prop<string>("target.…").';
  }
  const isBrowserGlobal =
    /^Cannot find name '(window|document|location|navigator|history|localStorage|JSON)'/.test(
      message,
    );
  return isBrowserGlobal
    ? " AssemblyScript has no JavaScript globals. Mote has byId, onWindow, Router, storage and " +
        "fromJSON, and reaches the rest through interop."
    : "";
}

function formatMessage(message: DiagnosticMessage, label: string, cause?: Range): string {
  const { code, range, relatedRange } = message;
  const family = code < FIRST_TYPESCRIPT_CODE ? "AS" : "TS";
  const text = `${label} ${family}${code}: ${writtenMessage(message.message)}${adviceFor(message.message)}`;
  const places = [range, relatedRange].filter((place): place is Range => !!place?.source);
  if (!places.length) return text;

  const lead = places.find(isAuthored) ?? cause ?? places[0];
  const others = places.filter((place) => place !== lead);
  return [formatAt(lead, text), ...others.map((place) => `  see ${location(place)}`)].join("\n");
}

/** `file:line:column: text`, then the line with the range underlined. */
export function formatAt(range: Range, text: string): string {
  return formatExcerpt(placeOf(range), text);
}

function location(range: Range): string {
  return formatLocation(placeOf(range));
}

function placeOf(range: Range): Place {
  const { source, start, end } = writtenRange(range);
  return { name: source.normalizedPath.replace(/^~lib\//, ""), text: source.text, start, end };
}
