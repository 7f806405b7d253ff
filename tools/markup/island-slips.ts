// The ways in which people guess that an island is written.
import { dirname, resolve } from "node:path";
import * as as from "assemblyscript";
import { isMarkupFile } from "../files/markup-name.js";
import type { MarkupProject } from "./includes.js";
import type { Outline } from "./outline.js";
import { spanOf } from "./source.js";
import type { MarkupTag } from "./tree.js";
import type { Parsed } from "./user-code.js";

function advice(made: string): string {
  return `For an island, write <component :is="${made}" />, and import island from "mote-dom".`;
}

/** A prop may be named `island`. This says no only if the component's own file rules that out. */
function mayTakeIsland(outline: Outline, tag: MarkupTag, project: MarkupProject): boolean {
  const from = outline.script.imports.get(outline.componentFor(tag.name) ?? "")?.path;
  if (!from?.startsWith(".")) return true;
  const path = resolve(dirname(outline.source.path), isMarkupFile(from) ? from : `${from}.ts`);
  const text = project.read(path);
  const leadsElsewhere = /\bextends\s+(?!Component\b)|\bexport\s*[{*]/;
  return text === null || /\bisland\b(?!\()/.test(text) || leadsElsewhere.test(text);
}

export function refuseIslandMarks(outline: Outline, tag: MarkupTag, project: MarkupProject): void {
  const isUse = tag.kind === "use";
  for (const { name, span } of tag.attributes) {
    const isMark =
      /^m-island$/i.test(name) ||
      (isUse && name.startsWith("client:")) ||
      (isUse && /^:?island$/.test(name) && !mayTakeIsland(outline, tag, project));
    if (!isMark) continue;
    const type = isUse ? outline.componentFor(tag.name) : "Counter";
    outline.source.fail(span, `${name} makes no island. ${advice(`island(new ${type}({ … }))`)}`);
  }
}

/** `shown` is the code of a `{{ }}`. */
export function refuseIslandAsText({ source, script, code }: Outline, shown: Parsed): void {
  const callee = shown.node instanceof as.CallExpression && shown.node.expression;
  if (!(callee instanceof as.IdentifierExpression) || callee.text !== "island") return;
  if (code.declared.has("island") || (script.has("island") && !script.isFromMote("island"))) return;
  const { snippet } = shown;
  const made = snippet.text.replace(/\s+/g, " ").replaceAll('"', "'");
  source.fail(spanOf(snippet), `A {{ }} shows only text. ${advice(made)}`);
}
