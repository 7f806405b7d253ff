// The `<script server>` blocks of a file, which are TypeScript for Node and no part of its component.
import { exportedNames, parseModule, type ParsedModule } from "../files/module-syntax.js";
import { slipFor } from "../files/nearest.js";
import { isSite, roleOf, type MarkupRole } from "../files/site-files.js";
import type { Outline } from "./outline.js";
import type { Block } from "./parse.js";
import { spanOf, type MarkupSource } from "./source.js";

const EXPORTS = ["load", "POST", "auth", "crossSite"];

/** Also finds one that is commented out. */
export const SERVER_BLOCK = /<script\s(?:[^<>]*\s)?server\b[^>]*>.*?(?:<\/script\b|$)/gis;

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** The blocks as one module, in which everything has the line and the column that it has in the file. */
export function serverText({ text }: MarkupSource, blocks: Block[]): string {
  let code = "";
  for (const block of blocks.toSorted((a, b) => a.span.start - b.span.start)) {
    code += `${blank(text.slice(code.length, block.code.originOf(0)))}${block.code.text};`;
  }
  return code;
}

/** The file's text as a browser may see it, as in a source map. */
export function publicText({ text }: MarkupSource, blocks: Block[]): string {
  for (const { code } of blocks) {
    const { start, end } = spanOf(code);
    text = text.slice(0, start) + blank(code.text) + text.slice(end);
  }
  return text.replace(SERVER_BLOCK, (block) => block.replace(/(?<=>).*(?=<\/script$)/is, blank));
}

/** Throws if the blocks have a syntax error, or an export that nothing would call. */
export function parseServerBlocks(source: MarkupSource, blocks: Block[]): ParsedModule {
  const text = serverText(source, blocks);
  const parsed = parseModule(source.name, text, source.text);
  const exported = exportedNames(parsed);
  const isPage = roleOf(source.name) === "page";
  for (const { name, ...span } of exported) {
    if (name === "POST" && !isPage) {
      source.fail(span, "Only a page takes posts. Move POST to the page that the form is sent to.");
    }
    if (/^(GET|HEAD|PUT|PATCH|DELETE|OPTIONS|socket)$/.test(name)) {
      const advice =
        name === "GET" ? "Name it load." : "Put it in an endpoint, which is a .ts file.";
      source.fail(span, `Nothing calls ${name} in a .mote file. ${advice}`);
    }
    const meant =
      (/^(default|get|loader|getServerSideProps)$/.test(name) && "load") ||
      (/^actions?$/.test(name) && "POST") ||
      slipFor(name, EXPORTS);
    if (meant) source.fail(span, `Nothing uses the export ${name}. Did you mean ${meant}?`);
  }
  for (const name of topLevelNames(parsed)) {
    if (!EXPORTS.includes(name) || exported.some((other) => other.name === name)) continue;
    const [only, another] = text.matchAll(new RegExp(`\\b${name}\\b`, "g"));
    const span = { start: only.index, end: only.index + name.length };
    if (!another) source.fail(span, `Nothing uses ${name}. Write export before it.`);
  }
  return parsed;
}

/** What the file is to the site in `root`, if that is a site. */
export function siteRole({ name }: MarkupSource, root: string): MarkupRole | undefined {
  const role = roleOf(name);
  return role && isSite(root) ? role : undefined;
}

/** Call this once the markup is written, as only then are all the names known that it uses. */
export function checkServerBlocks(outline: Outline): void {
  const { source, script, code, role } = outline;
  const blocks = outline.markup.serverScripts;
  if (!blocks.length) return;
  if (!role) {
    source.fail(
      blocks[0].span,
      "Nothing would run this <script server>. Only the pages, layouts and error pages in a " +
        "site's pages/ folder can have one. Load the data there, and pass it on as props.",
    );
  }
  for (const name of topLevelNames(parseServerBlocks(source, blocks))) {
    const use = code.used.get(name);
    if (!use || script.has(name) || code.declared.has(name) || PROVIDED.test(name)) continue;
    source.fail(
      spanOf(use),
      `'${name}' belongs to <script server>, which never reaches the markup or the browser. ` +
        `Return what is to be shown from load, as in 'return { ${name} }', declare it as a field ` +
        `of 'class Data' in a <script>, and write data.${name}.`,
    );
  }
}

/** These mean something of their own in markup, whatever a server block declares. */
const PROVIDED = /^(data|props|update|event|Math|Date|String|Array|Map|Set|Error|parseInt)$/;

function topLevelNames({ program }: ParsedModule): string[] {
  const names: string[] = [];
  const visit = (node: unknown): void => {
    if (Array.isArray(node)) return node.forEach(visit);
    if (!node) return;
    const parts = node as Record<string, unknown>;
    if (parts.type === "Identifier") names.push(parts.name as string);
    else for (const key of BINDING_KEYS[parts.type as string] ?? []) visit(parts[key]);
  };
  visit(program.body);
  return names;
}

/** The way from each kind of node to the names that it binds. */
const BINDING_KEYS: Partial<Record<string, string[]>> = {
  ImportDeclaration: ["specifiers"],
  ImportSpecifier: ["local"],
  ImportDefaultSpecifier: ["local"],
  ImportNamespaceSpecifier: ["local"],
  ExportNamedDeclaration: ["declaration"],
  VariableDeclaration: ["declarations"],
  VariableDeclarator: ["id"],
  FunctionDeclaration: ["id"],
  ClassDeclaration: ["id"],
  TSEnumDeclaration: ["id"],
  ObjectPattern: ["properties"],
  ArrayPattern: ["elements"],
  Property: ["value"],
  AssignmentPattern: ["left"],
  RestElement: ["argument"],
};
