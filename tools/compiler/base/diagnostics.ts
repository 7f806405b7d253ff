import {
  CallExpression,
  DiagnosticCategory,
  DiagnosticCode,
  PropertyAccessExpression,
  type DiagnosticMessage,
  type Expression,
  type Program,
  type Range,
} from "assemblyscript";
import { formatExcerpt, formatLocation, type Place } from "../../files/excerpt.js";
import { isAuthored } from "../../transform/base/origins.js";
import { shortenTypeText } from "../../transform/base/type-names.js";
import { adviceFor, isObscure } from "./advice.js";
import { FaultSite } from "./fault-site.js";
import { FollowOns } from "./follow-ons.js";
import { writtenMessage, writtenRange } from "./markup-places.js";

/** Codes from here up are TypeScript's own; AssemblyScript's lie below. */
const FIRST_TYPESCRIPT_CODE = 1000;

/** "Property is always assigned before being used." */
const NEEDLESS_ASSERTION_CODE = 233;

/** What was known when a message was made. */
interface Notes {
  /** The author's expression that was being compiled. */
  cause?: Range;
  advice?: string;
}

/**
 * Collects the compiler's messages and words them for the app's author. asc reports a misused
 * generic inside the library that defines it, so this also notes which of the author's expressions
 * was being compiled at the time.
 */
export class Diagnostics {
  private readonly messages = new Map<DiagnosticMessage, Notes>();
  private readonly followOns = new FollowOns();

  /** Starts to collect from `program`. */
  watch(program: Program): void {
    const site = new FaultSite(program);
    const queue = program.diagnostics;
    queue.push = (...messages: DiagnosticMessage[]): number => {
      for (const message of messages) if (!site.isProbing) this.note(message, site);
      return Array.prototype.push.apply(queue, messages);
    };
  }

  get errors(): string[] {
    return this.format(DiagnosticCategory.Error, "error");
  }

  get warnings(): string[] {
    return this.format(DiagnosticCategory.Warning, "warning");
  }

  private note(message: DiagnosticMessage, site: FaultSite): void {
    if (isLibraryNoise(message)) return;
    if (message.category === DiagnosticCategory.Error && this.followOns.has(message, site)) return;
    const expression = site.expressions.at(-1);
    this.messages.set(message, {
      cause: expression && mostTellingRange(expression),
      advice: site.probe(() => adviceFor(message, site)),
    });
  }

  private format(category: DiagnosticCategory, label: string): string[] {
    const texts = [...this.messages]
      .filter(([message]) => message.category === category)
      .map(([message, notes]) => formatMessage(message, label, notes));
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

/** The message, with types and modules named as the author would write them. */
function plainText({ code, message }: DiagnosticMessage): string {
  const text = writtenMessage(message);
  if (code === DiagnosticCode.User_defined_0) return text;
  return text.replace(/(?<=(\w+ )?)'([^']*)'/g, (_, word: string | undefined, name: string) => {
    const isPath = /^(file|module) /i.test(word ?? "");
    if (isPath) return `'${name.replace(/^~lib\//, "")}'`;
    return /\w\/[\w$]/.test(name) ? `'${shortenTypeText(name)}'` : `'${name}'`;
  });
}

function formatMessage(message: DiagnosticMessage, label: string, notes: Notes): string {
  const { code, range, relatedRange } = message;
  const { cause, advice } = notes;
  const family = code < FIRST_TYPESCRIPT_CODE ? "AS" : "TS";
  const parts = advice && isObscure(message) ? [advice] : [plainText(message), advice];
  const text = `${label} ${family}${code}: ${parts.filter(Boolean).join(" ")}`;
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
