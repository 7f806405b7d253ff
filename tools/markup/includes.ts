// The other files that a `.mote` file names.
import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isMarkupFile } from "../files/markup-name.js";
import { MAX_DEPTH } from "./limits.js";
import { Outline } from "./outline.js";
import type { Span } from "./source.js";
import { attributeOf, plainText, type MarkupNode, type MarkupTag } from "./tree.js";

export interface MarkupProject {
  /** Nothing outside this folder can be included. */
  root: string;
  /** The text at an absolute path, or null if no file is there. */
  read(file: string): string | null;
}

interface NamedFile {
  path: string;
  text: string;
  span: Span;
}

function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  const parent = dirname(path);
  return parent === path ? path : join(realPath(parent), relative(parent, path));
}

function open(from: Outline, written: string, span: Span, project: MarkupProject): NamedFile {
  const { source } = from;
  const portable = written.replaceAll("\\", "/");
  const path = portable.startsWith("/")
    ? join(project.root, portable)
    : resolve(dirname(source.path), portable);
  const within = relative(realPath(project.root), realPath(path));
  if (within.split(sep)[0] === ".." || isAbsolute(within)) {
    source.fail(span, `"${written}" is outside the project. Move or copy the file into it.`);
  }
  const text = project.read(path);
  if (text === null) return source.fail(span, `There is no file "${written}".`);
  return { path, text, span };
}

export function includedFile(from: Outline, tag: MarkupTag, project: MarkupProject): NamedFile {
  const src = attributeOf(tag, "src");
  const written = src && plainText(src.parts);
  if (!written || written.includes("\0")) {
    const example = '<include src="./footer.html">';
    return from.source.fail(tag.span, `<include> needs a fixed path, as in ${example}.`);
  }
  return open(from, written, src.span, project);
}

/** The `.mote` files that must not lead back here: those included, and those always shown. */
function neededFiles(outline: Outline, project: MarkupProject): NamedFile[] {
  const { script, source } = outline;
  const imported = new Map<string, NamedFile>();
  for (const [name, { path, span }] of script.imports) {
    if (!isMarkupFile(path) || !path.startsWith(".")) continue;
    imported.set(name, open(outline, path, span, project));
  }
  imported.set(outline.className, { ...source, span: { start: 0, end: 0 } });

  const needed: NamedFile[] = [];
  const visit = (node: MarkupNode, isCertain: boolean): void => {
    if (node.kind === "text") return;
    isCertain &&= !node.attributes.some(({ name }) => /^m-(if|else|for)/i.test(name));
    if (node.kind === "include") needed.push(includedFile(outline, node, project));
    const used = node.kind === "use" && imported.get(outline.componentFor(node.name)!);
    if (used && isCertain) needed.push({ ...used, span: node.span });
    // What a component is given, and a slot's fallback, may never show.
    const showsContent = node.kind === "element" || node.kind === "group";
    for (const child of node.children) visit(child, isCertain && showsContent);
  };
  for (const node of outline.markup.nodes) visit(node, true);
  return needed.filter(({ path }) => isMarkupFile(path));
}

/** Each file of a project is asked about once for each file that uses it. */
const outlines = new Map<string, Outline>();

function outlineOf({ path, text }: NamedFile, root: string): Outline {
  const key = `${root}\0${path}`;
  if (outlines.get(key)?.source.text !== text) outlines.set(key, new Outline(path, root, text));
  return outlines.get(key)!;
}

export function refuseCycles(start: Outline, project: MarkupProject): void {
  const cleared = new Set<string>();
  const follow = (trail: Outline[]): void => {
    const { source } = trail.at(-1)!;
    for (const file of neededFiles(trail.at(-1)!, project)) {
      const real = realPath(file.path);
      if (cleared.has(real)) continue;
      const first = trail.findIndex((other) => realPath(other.source.path) === real);
      if (first >= 0) {
        const names = [...trail.slice(first), trail[first]].map((other) => other.source.name);
        const advice = "To nest a component in itself, use its tag under an m-if or m-for.";
        source.fail(file.span, `These files form a cycle: ${names.join(" → ")}. ${advice}`);
      }
      if (trail.length > MAX_DEPTH) source.fail(file.span, `Files nest at most ${MAX_DEPTH} deep.`);
      follow([...trail, outlineOf(file, project.root)]);
      cleared.add(real);
    }
  };
  follow([start]);
}
