// Refuses the files of pages/ that would be taken in silence, and then do nothing.
import { METHODS } from "../../glue/server/site/endpoints.js";
import { BuildError } from "../files/build-error.js";
import { formatExcerpt } from "../files/excerpt.js";
import { exportedNames, parseModule } from "../files/module-syntax.js";
import { slipFor } from "../files/nearest.js";
import { readTextFile } from "../files/text-file.js";
import { attributeOf, plainText, type MarkupNode } from "../markup/tree.js";
import type { SkimmedFile } from "./server-blocks.js";

/** The ending of each special file, by the rest of its name. */
const SPECIAL_FILES: Readonly<Record<string, string>> = {
  _layout: "mote",
  _error: "mote",
  _404: "mote",
  _middleware: "ts",
  _start: "ts",
  _imports: "json",
};

const SWITCHES = ["auth", "crossSite"];

/** `stem` is the name in small letters without its ending, and `kind` "ts" for any script. */
export function isSpecialFile(stem: string, kind: string): boolean {
  return SPECIAL_FILES[stem] === kind;
}

/** Takes `stem` and `kind` as {@link isSpecialFile} does. */
export function refuseNameSlips(file: string, stem: string, kind: string): void {
  if (isSpecialFile(stem, kind) || !/^(mote|ts|json)$/.test(kind)) return;
  const refuse = (meant: string): never => {
    throw new BuildError(`${file} has a name that means nothing here. Did you mean ${meant}?`);
  };
  if (/^\+(page|server)\b/.test(stem)) refuse(`index.${kind}`);
  const stems = Object.keys(SPECIAL_FILES).filter((each) => SPECIAL_FILES[each] === kind);
  const own = stem.replace(/^(\+|_+)/, "_").replace(/^_not-?found$/, "_404");
  // As a route, this one would leave open what it was meant to guard.
  if (stem === "middleware" && kind === "ts") refuse("_middleware.ts");
  if (stem === "_middleware" && kind === "mote") refuse("_middleware.ts");
  if (kind === "ts" && /^_(layout|error|404)(\.server)?$/.test(own)) {
    refuse(`a <script server> in ${own.split(".")[0]}.mote`);
  }
  if (!own.startsWith("_")) return;
  const meant = stems.includes(own) ? own : slipFor(own, stems);
  if (meant) refuse(`${meant}.${kind}`);
}

export function requireSlot({ source, nodes }: SkimmedFile): void {
  const hasSlot = (node: MarkupNode): boolean => {
    if (node.kind === "text") return false;
    const name = attributeOf(node, "name");
    const isDefault = !name || /^(children|default)$/.test(plainText(name.parts) ?? "");
    return (node.kind === "slot" && isDefault) || node.children.some(hasSlot);
  };
  if (nodes.some(hasSlot)) return;
  throw new BuildError(`${source.name} has no <slot>, so it would show no page. Add <slot />.`);
}

/** An endpoint needs a method or `socket`, and any other script a default export. */
export function exportProblem(
  path: string,
  file: string,
  isEndpoint: boolean,
): BuildError | undefined {
  let text, names;
  try {
    text = readTextFile(path);
    names = exportedNames(parseModule(file, text));
  } catch {
    // Loading the file reports this, and the dev server can serve the other routes meanwhile.
    return undefined;
  }
  const needed = isEndpoint ? [...METHODS, "socket"] : ["default"];
  const isUsable = names.some(({ name }) => name === "*" || needed.includes(name));
  for (const { name, start, end } of names) {
    const meant = slipFor(name, [...needed, ...SWITCHES]);
    if (!meant || names.some((other) => other.name === meant)) continue;
    const message = `error: Nothing uses the export ${name}. Did you mean ${meant}?`;
    return new BuildError(formatExcerpt({ name: file, text, start, end }, message));
  }
  if (isUsable) return undefined;
  return new BuildError(
    isEndpoint
      ? `${file} is an endpoint, but exports none of ${needed.join(", ")}. ` +
          "If it is a helper, start its name with _, or move it out of pages/."
      : `${file} needs a function as its default export.`,
  );
}
