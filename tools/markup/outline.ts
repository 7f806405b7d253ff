// All that can be known of a `.mote` file without reading another.
import { basename, relative } from "node:path";
import leven from "leven";
import { isMarkupFile } from "../files/markup-name.js";
import { nearest } from "../files/nearest.js";
import type { MarkupRole } from "../files/site-files.js";
import { MAX_FILE_LENGTH } from "./limits.js";
import { pascalCase } from "./names.js";
import { parseMarkup, type ParsedMarkup } from "./parse.js";
import { Script, type Import } from "./script.js";
import { publicText, siteRole } from "./server-script.js";
import { MarkupSource, type Span } from "./source.js";
import { isKnownTag } from "./tags.js";
import { SPECIAL_TAGS, type TagKind } from "./tree.js";
import { UserCode } from "./user-code.js";

/** Classes that a component's own name must not hide. */
const BUILT_IN =
  /^(Array|Boolean|Data|Date|Error|Function|Map|Math|Number|Object|Props|Set|String)$/;

export function classNameFor(path: string): string {
  const name = pascalCase(basename(path).replace(/\.mote$/i, ""));
  if (!/^\p{L}/u.test(name)) return `Component${name}`;
  return BUILT_IN.test(name) ? `${name}Component` : name;
}

export class Outline {
  readonly source: MarkupSource;
  readonly code: UserCode;
  readonly script: Script;
  readonly markup: ParsedMarkup;
  readonly className: string;
  readonly role?: MarkupRole;
  /** Without the code of its server blocks. */
  readonly publicText: string;

  constructor(path: string, root: string, text: string) {
    const source = new MarkupSource(path, relative(root, path).replaceAll("\\", "/"), text);
    this.source = source;
    if (text.length > MAX_FILE_LENGTH) {
      const [length, limit] = [text.length, MAX_FILE_LENGTH].map((n) => n.toLocaleString("en"));
      source.fail(
        { start: 0, end: 0 },
        `This file has ${length} characters, and the limit is ${limit}. ` +
          "Split it into components, or <include> the static part as an HTML file.",
      );
    }
    // Which tags are components depends on the script, which may come last.
    const { scripts } = skimMarkup(source);
    this.code = new UserCode(source);
    this.script = new Script(source, this.code, scripts);
    const own = classNameFor(path);
    this.className = this.script.has(own) ? `${own}Component` : own;
    const kindOf = (name: string, span: Span): TagKind => this.kindOf(name, span);
    this.markup = parseMarkup({ source, kindOf, isLenient: false });
    this.role = siteRole(source, root);
    this.publicText = publicText(source, this.markup.serverScripts);
  }

  /** The name in the script for a component's tag. */
  componentFor(tag: string): string | undefined {
    const { script } = this;
    const isCapital = /^[A-Z]/.test(tag);
    if (isCapital && script.has(tag.split(".")[0]) && !script.isFromMote(tag)) return tag;
    if (isKnownTag(tag) || specialKind(tag)) return undefined;
    const pascal = pascalCase(tag);
    if (isCapital && pascal === this.className) return pascal;
    if (isMarkupFile(script.imports.get(pascal)?.path ?? "")) return pascal;
    const functionName = tag[0].toLowerCase() + tag.slice(1);
    return script.has(functionName) ? functionName : undefined;
  }

  private kindOf(name: string, span: Span): TagKind {
    if (this.componentFor(name)) return "use";
    const special = specialKind(name);
    if (special) return special;
    const isNearImport = ([own, { path }]: [string, Import]): boolean =>
      isMarkupFile(path) &&
      name.includes("-") &&
      leven(name.replaceAll("-", ""), own.toLowerCase()) <= 1;
    const isMeantAsOne = /^[A-Z][^-]*$/.test(name) || [...this.script.imports].some(isNearImport);
    if (!isMeantAsOne || isKnownTag(name)) return "element";
    const known = [...this.script.imports.keys(), ...this.script.declarations.keys()];
    const meant = nearest(pascalCase(name), known);
    const file = name.replace(/(?<=[a-z\d])[A-Z]/g, "-$&").toLowerCase();
    const advice = meant
      ? `Did you mean <${meant}>?`
      : `Import it in the <script>, as in: import ${name} from "./${file}.mote";`;
    return this.source.fail(span, `Unknown component <${name}>. ${advice}`);
  }
}

/** Parses a file without reading its script, which is enough to find its blocks and slots. */
export function skimMarkup(source: MarkupSource): ParsedMarkup {
  const kindOf = (name: string): TagKind => specialKind(name) ?? guessKind(name);
  return parseMarkup({ source, kindOf, isLenient: true });
}

function specialKind(name: string): TagKind | undefined {
  return SPECIAL_TAGS.find((special) => special === name.toLowerCase());
}

function guessKind(name: string): TagKind {
  return /^[A-Z].*[a-z]/.test(name) && !/^(script|style)$/i.test(name) ? "use" : "element";
}
