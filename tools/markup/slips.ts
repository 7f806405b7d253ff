// What people bring along from other toolkits, and which would compile and then do nothing.
import * as as from "assemblyscript";
import { nearest } from "../files/nearest.js";
import type { Outline } from "./outline.js";
import { spanOf } from "./source.js";
import { plainText, type Attribute } from "./tree.js";

export function refuseAttributeSlips({ source, script }: Outline, attribute: Attribute): void {
  const { name, span, parts, code } = attribute;
  const meant = /^v-(if|else|else-if|for|model|html)$/.test(name)
    ? name.replace("v-", "m-").replace("model", "bind")
    : (/^(?:v-)?on:/.test(name) && name.replace(/^.*?:/, "@")) ||
      (/^(#|v-slot:)\w/.test(name) && name.replace(/^(?:#|v-slot:)(.*)/, 'slot="$1"')) ||
      (name.startsWith("bind:") && "m-bind");
  if (meant) source.fail(span, `Unknown directive ${name}. Did you mean ${meant}?`);
  if (name.startsWith(":") && code?.text.trimStart().startsWith("{{")) {
    source.fail(span, `The value of ${name} is code already. Leave out the {{ }}, or the colon.`);
  }
  const called = /^on/i.test(name) && /^\s*([\w$]+)\(/.exec(plainText(parts) ?? "")?.[1];
  if (called && script.has(called)) {
    source.fail(
      span,
      `${name} is JavaScript, which cannot see ${called}. Write @${name.slice(2)}.`,
    );
  }
}

export function refuseScriptSlips({ source, script, code }: Outline, hooks: string[]): void {
  const variables = [...script.declarations].filter(
    ([, { node }]) => node instanceof as.VariableDeclaration && !node.is(as.CommonFlags.Const),
  );
  for (const [name, declaration] of script.declarations) {
    const { node } = declaration;
    const span = spanOf(declaration.part(node.name).snippet);
    const hook = /^on(Mounted|Updated|Unmounted|Destroy)$/.test(name) && !code.used.has(name);
    if (hook) {
      const meant = name === "onDestroy" ? "onUnmount" : nearest(name, hooks);
      source.fail(span, `Nothing calls ${name}. Did you mean the hook ${meant}?`);
    }
    const value = node instanceof as.VariableDeclaration && node.initializer;
    if (!value || script.moteCallee(value) !== "computed") continue;
    const body = declaration.part(value);
    const declares = (own: string): boolean =>
      body.has((inner) => (inner as as.ParameterNode).name?.text === own);
    const read = variables.find(([plain]) => body.mentions(plain) && !declares(plain))?.[0];
    if (read) {
      const advice = `Make '${read}' a signal, or '${name}' a function.`;
      source.fail(span, `A computed value cannot follow the plain variable '${read}'. ${advice}`);
    }
  }
}
