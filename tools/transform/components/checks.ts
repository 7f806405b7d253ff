// These errors are shown in `.mote` files too, so they speak of props rather than of types.
import * as as from "assemblyscript";
import { Type } from "assemblyscript";
import { typeOf } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { isString } from "../base/classes.js";
import type { Prop, Target } from "./targets.js";

/** Reports names that are repeated, or that none of the targets takes. False if there are any. */
export function checkNames(
  program: as.Program,
  targets: Target[],
  { names }: as.ObjectLiteralExpression,
): boolean {
  const known = [...new Set(targets.flatMap(({ props }) => props.map(({ name }) => name)))];
  const subject = [...new Set(targets.map(({ name }) => name))].join(" or ");
  let isSound = true;
  for (const [index, { text, range }] of names.entries()) {
    const isRepeated = names.findIndex((other) => other.text === text) < index;
    if (!isRepeated && (known.includes(text) || !targets.length)) continue;
    const problem = isRepeated
      ? `The prop '${text}' is given twice.`
      : unknown(subject, text, known);
    report(program, range, problem);
    isSound = false;
  }
  return isSound;
}

function unknown(subject: string, name: string, known: string[]): string {
  if (name === "children") {
    return `${subject} takes no content. It needs a <slot>, or a parameter 'children' of type Child.`;
  }
  const event = /^on([A-Z])(.*)/.exec(name);
  const need = event ? `, which '@${event[1].toLowerCase()}${event[2]}' needs` : "";
  const list = known.map((prop) => `'${prop}'`).join(", ");
  return `${subject} has no prop '${name}'${need}. ${list ? `It takes ${list}.` : "It takes none."}`;
}

/** Reports the required props that are not given. False if there are any. */
export function checkRequired(
  program: as.Program,
  target: Target,
  { names }: as.ObjectLiteralExpression,
): boolean {
  const missing = target.props
    .filter(({ name, isRequired }) => isRequired && !names.some(({ text }) => text === name))
    .map(({ name }) => `'${name}'`);
  if (!missing.length) return true;
  const noun = missing.length > 1 ? "props" : "prop";
  report(program, target.node.range, `${target.name} needs the ${noun} ${missing.join(", ")}.`);
  return false;
}

/** Reports text where a number or a bool belongs, and the reverse. False if it has. */
export function checkValue(flow: as.Flow, prop: Prop, value: as.Expression): boolean {
  const { program } = flow;
  const describe = (type: Type | null): string | null => {
    if (isString(type)) return "a string";
    return type === Type.bool ? "true or false" : type?.isNumericValue ? "a number" : null;
  };
  const wanted = describe(prop.type);
  const found = wanted && value.kind !== as.NodeKind.Null && describe(typeOf(value, flow));
  if (!found || (wanted === "a string") === (found === "a string")) return true;

  const text = value instanceof as.StringLiteralExpression ? value.value : "";
  const fallback = prop.type === Type.bool ? "true" : "3";
  const example = /^(-?\d+(\.\d+)?|true|false)$/.test(text) ? text : fallback;
  const advice =
    found === "a string"
      ? `In a .mote file, write :${prop.name}="${example}".`
      : "Convert it with toString().";
  report(
    program,
    value.range,
    `The prop '${prop.name}' takes ${wanted}, but this is ${found}. ${advice}`,
  );
  return false;
}
