// Patterns match segment by segment, on decoded text.
import { Fault } from "./fault-catalogue.js";
import { report } from "./faults.js";
import { decodePart, encodePart, segmentsOf } from "./route-addresses.js";

interface Segment {
  /** Plain text, or else a parameter's name. */
  _text?: string;
  _name?: string;
  _constraint?: RegExp;
  _isOptional?: boolean;
  /** It takes the rest of the path, which may be nothing. */
  _isRest?: boolean;
}

type PathParameters = Map<string, string>;

const PARAMETER = /^:(\w+)(?:\((.+)\))?([?*])?$|^\*(\w*)$/;
/** A slash that is not inside a constraint. */
const SEPARATOR = /\/(?![^(]*\))/;

/** Null for a bad pattern. */
const compiled = new Map<string, Segment[] | null>();

function parseSegment(text: string): Segment {
  const found = PARAMETER.exec(text);
  if (!found) {
    if (/[:*?#()]/.test(text)) throw text;
    return { _text: decodePart(text) };
  }
  const [, name, constraint, modifier, restName] = found;
  return {
    _name: name || restName || "*",
    // On its own first, so that `a)|(b` cannot break out of the anchors.
    _constraint: constraint ? RegExp(`^(?:${RegExp(constraint).source})$`) : undefined,
    _isOptional: modifier == "?",
    _isRest: !name || modifier == "*",
  };
}

function compile(pattern: string): Segment[] | null {
  if (!compiled.has(pattern)) {
    try {
      const segments = pattern.split(SEPARATOR).filter(Boolean).map(parseSegment);
      segments.forEach(({ _name: name, _isRest: isRest }, index) => {
        const isBad = (later: Segment): unknown => isRest || (name && later._name == name);
        if (segments.slice(index + 1).some(isBad)) throw name;
      });
      compiled.set(pattern, segments);
    } catch {
      report(Fault.BadPattern, pattern);
      compiled.set(pattern, null);
    }
  }
  return compiled.get(pattern)!;
}

function matchSegments(
  [segment, ...later]: Segment[],
  texts: string[],
): PathParameters | undefined {
  if (!segment) return texts.length ? undefined : new Map();
  const text = segment._isRest ? texts.join("/") : texts[0];
  const name = segment._name;
  const fits = name
    ? text != null && segment._constraint?.test(text) != false
    : text == segment._text;
  const found = fits ? matchSegments(later, segment._isRest ? [] : texts.slice(1)) : undefined;
  if (name) found?.set(name, text);
  return found ?? (segment._isOptional ? matchSegments(later, texts) : undefined);
}

/** The parameters that `pattern` finds in `address`, or nothing if it does not match. */
export function matchPattern(address: string, pattern: string): PathParameters | undefined {
  const segments = compile(pattern);
  if (segments && address) return matchSegments(segments, segmentsOf(address));
}

export function patternHas(pattern: string, name: string): boolean {
  return !!compile(pattern)?.some((segment) => segment._name == name);
}

/** The path that a good pattern gives with these parameters. Empty ones are left out. */
export function fillPattern(pattern: string, parameters: PathParameters): string {
  const texts = compile(pattern)!.flatMap((segment) => {
    const text = segment._text ?? parameters.get(segment._name!) ?? "";
    return segment._isRest ? text.split("/") : text;
  });
  return "/" + texts.filter(Boolean).map(encodePart).join("/");
}
