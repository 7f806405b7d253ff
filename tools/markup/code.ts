// Generated code as a tree, which is printed with indentation and with the way back to the file.
import type { Snippet, Span } from "./source.js";

export type Code =
  | string
  | readonly Code[]
  | Snippet
  | { origin: Span; code: Code }
  | { indented: Code }
  | { builder: string }
  | { local: string };

/** Generated code whose errors belong to `origin`. */
export function at(origin: Span, ...code: Code[]): Code {
  return { origin, code };
}

/** An export of "mote-dom". It gets another name if the user's code has this one. */
export function builder(name: string): Code {
  return { builder: name };
}

/** A name that the generated code declares. It too gives way to the user's names. */
export function local(name: string): Code {
  return { local: name };
}

export function quoted(text: string): string {
  // To AssemblyScript these two end a line, which a string may not.
  return JSON.stringify(text).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

export function joined(items: readonly Code[], separator: string): Code {
  return items.map((item, index) => (index ? [separator, item] : item));
}

/** `lines`, each on its own and indented, between two brackets. */
export function block(open: Code, lines: readonly Code[], close: string): Code {
  return [open, { indented: lines.map((line) => ["\n", line]) }, "\n", close];
}

/** Arguments or fields, on one line if they are short. */
export function list(open: Code, items: readonly Code[], close: string): Code {
  if (fits(items, SHORT) >= 0) {
    const padding = close === "}" && items.length ? " " : "";
    return [open, padding, joined(items, ", "), padding, close];
  }
  const lines = items.map((item) => [item, ","]);
  return block(open, lines, close);
}

export function call(callee: Code, ...args: Code[]): Code {
  return list([callee, "("], args, ")");
}

/** A builder and the calls on it. */
export function chain(start: Code, calls: readonly Code[]): Code {
  if (fits(calls.slice(0, -1), SHORT) >= 0) return [start, calls];
  return [start, { indented: calls.map((next) => ["\n", next]) }];
}

/** An arrow function that gives `value`. */
export function arrow(parameter: Code, value: Code): Code {
  const body = needsBrackets(value) ? ["(", value, ")"] : value;
  return ["(", parameter, ") => ", body];
}

/** A `{` would start a block, and `a < b` before the next argument a list of types. */
function needsBrackets(code: Code): boolean {
  if (typeof code === "string") return false;
  if ("length" in code) return code.length > 0 && needsBrackets(code[0]);
  return "text" in code && /^\{|</.test(code.text);
}

/** `code` in a function of its own, which is called on the spot. */
export function apart(type: Code, code: Code): Code {
  const called = ["((): ", type, " =>", { indented: ["\n", code] }, ")()"];
  sizes.set(called, 1);
  return called;
}

const sizes = new WeakMap<object, number>();

/** How many pieces `code` adds to the function that it stands in. */
export function sizeOf(code: Code): number {
  if (typeof code === "string") return 1;
  if ("origin" in code) return sizeOf(code.code);
  if ("indented" in code) return sizeOf(code.indented);
  if (!("length" in code)) return 1;
  const size = sizes.get(code) ?? code.reduce<number>((sum, inner) => sum + sizeOf(inner), 0);
  sizes.set(code, size);
  return size;
}

const SHORT = 60;

/** The room that is left after `code`: below zero if it does not fit on one line. */
function fits(code: Code, room: number): number {
  if (typeof code === "string") return code.includes("\n") ? -1 : room - code.length;
  if ("length" in code) {
    for (let index = 0; index < code.length && room >= 0; index++) room = fits(code[index], room);
    return room;
  }
  if ("text" in code) return fits(code.text, room);
  if ("origin" in code) return fits(code.code, room);
  return "indented" in code ? -1 : fits("builder" in code ? code.builder : code.local, room);
}

export interface Namer {
  builder(name: string): string;
  local(name: string): string;
}

/** Collects printed code. */
export class Printer {
  text = "";
  /** The indentation that is due if the line gets any text. */
  private margin = "";
  /** From each offset up to the next, how to find the origin of what was printed. */
  private readonly stretches: { start: number; originOf(distance: number): number }[] = [];

  constructor(private readonly namer: Namer) {}

  print(code: Code, origin = 0, indent = ""): void {
    if (typeof code === "string") {
      if (code === "\n") this.endLine(indent);
      else this.append(code, () => origin);
    } else if ("length" in code) {
      for (const inner of code) this.print(inner, origin, indent);
    } else if ("text" in code) {
      this.copy(code, indent);
    } else if ("origin" in code) {
      this.print(code.code, code.origin.start, indent);
    } else if ("indented" in code) {
      this.print(code.indented, origin, `${indent}  `);
    } else {
      const name =
        "local" in code ? this.namer.local(code.local) : this.namer.builder(code.builder);
      this.append(name, () => origin);
    }
  }

  originOf(offset: number): number {
    let [low, high] = [0, this.stretches.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.stretches[middle].start <= offset) low = middle;
      else high = middle - 1;
    }
    const { start, originOf } = this.stretches[low];
    return originOf(Math.max(0, offset - start));
  }

  private copy(snippet: Snippet, indent: string): void {
    // Indenting the lines of a string would change it.
    const lines = /`|\\\n/.test(snippet.text) ? [snippet.text] : snippet.text.split(/(?<=\n)/);
    let done = 0;
    for (const line of lines) {
      const start = done;
      if (start && line !== "\n") this.margin = indent;
      this.append(line, (distance) => snippet.originOf(start + Math.min(distance, line.length)));
      done += line.length;
    }
  }

  private endLine(indent: string): void {
    this.text += "\n";
    this.margin = indent;
  }

  private append(text: string, originOf: (distance: number) => number): void {
    if (!text) return;
    this.text += this.margin;
    this.margin = "";
    this.stretches.push({ start: this.text.length, originOf });
    this.text += text;
  }
}
