// Puts the parts of a `.mote` file together as one AssemblyScript module.
import * as as from "assemblyscript";
import { dataKeyOf } from "../files/site-files.js";
import { at, block, builder, joined, local, quoted, type Code } from "./code.js";
import type { Outline } from "./outline.js";
import { PROPS_CLASS, type OwnProps } from "./own-props.js";
import type { Statement } from "./script.js";
import { refuseScriptSlips } from "./slips.js";
import { spanOf } from "./source.js";

const DATA_CLASS = "Data";
const HOOKS = ["onMount", "onUpdate", "onUnmount"];

interface ModuleParts {
  outline: Outline;
  props: OwnProps;
  /** An expression for the markup. */
  view: Code;
  /** The default imports that the markup needs, by path. */
  imports: Map<string, Code>;
  css: string;
}

function paragraphs(statements: Statement[], write = (s: Statement): Code => s.text): Code[] {
  return statements.map((statement, index) => {
    return statement.isApart && index ? ["\n", write(statement)] : write(statement);
  });
}

/** All but the import from "mote-dom", which depends on what this uses. */
export function moduleCode(parts: ModuleParts): Code {
  const { outline, props, imports } = parts;
  const { shared, declarations } = outline.script;
  const top: Code[] = [
    ...Array.from(imports, ([path, name]) => ["import ", name, ` from ${quoted(path)};`]),
    ...paragraphs(shared, (s) => (props.isDeclaredBy(s) ? props.classCode(s) : s.text)),
  ];
  if (props.exists && !declarations.has(PROPS_CLASS)) top.push(["\n", props.classCode()]);
  if (outline.role === "layout" && readsData(outline)) {
    const field = `${dataKeyOf(outline.source.name)}!: ${DATA_CLASS};`;
    top.push(["\n", block(["class ", local("LayoutData"), " {"], [field], "}")]);
  }
  if (props.areWatched) top.push(["\n", props.watchedClassCode()]);
  return joined([...top, ["\n", classCode(parts), "\n"]], "\n");
}

function classCode(parts: ModuleParts): Code {
  const { outline, props, css } = parts;
  refuseScriptSlips(outline, HOOKS);
  const hooks = hooksOf(outline);
  const members: Code[] = [
    ...(props.exists ? [["private props: ", props.type, ";"]] : []),
    ["private view: (() => ", builder("Child"), ") | null = null;"],
    ...hooks.map((hook) => `private ${hook}Hook: (() => void) | null = null;`),
  ];
  const methods = [
    constructorCode(parts, hooks),
    ...(props.exists ? [props.setterCode()] : []),
    block(["render(): ", builder("Child"), " {"], ["return this.view!();"], "}"),
    ...hooks.map((hook) => block(`${hook}(): void {`, [`this.${hook}Hook!();`], "}")),
    ...(css ? [block("renderCSS(): string {", [`return ${quoted(css)};`], "}")] : []),
  ];
  const start = [`export default class ${outline.className} extends `, builder("Component"), " {"];
  return block(start, [...members, ...methods.map((method) => ["\n", method])], "}");
}

function constructorCode({ outline, props, view }: ModuleParts, hooks: string[]): Code {
  const { script, code } = outline;
  const provided: Code[] = [];
  if (props.exists) {
    const held = props.areWatched ? ["new ", props.type, "(", local("given"), ")"] : local("given");
    provided.push(["const props = (this.props = ", held, ");"]);
    refuseOwn(outline, "props");
  }
  if (readsData(outline)) {
    const use = spanOf(code.used.get("data")!);
    const read =
      outline.role === "layout"
        ? ["<", local("LayoutData"), `>().${dataKeyOf(outline.source.name)};`]
        : `<${DATA_CLASS}>();`;
    provided.push(at(use, "const data = ", builder("pageData"), read));
  }
  if (code.used.has("update") && !script.has("update")) {
    provided.push("const update = (): void => this.update();");
  }
  const lines = [
    "super();",
    ...provided,
    ...paragraphs(script.instance),
    ...hooks.map((hook) => {
      const declaration = script.declarations.get(hook)!;
      return at(spanOf(declaration.snippet), `this.${hook}Hook = ${hook};`);
    }),
    ["this.view = () =>", { indented: ["\n", view, ";"] }],
  ];
  const fallback = props.all.every(({ isOptional }) => isOptional) ? " = {}" : "";
  const parameter = props.exists ? [local("given"), `: ${PROPS_CLASS}${fallback}`] : [];
  return block(["constructor(", parameter, ") {"], lines, "}");
}

function readsData({ script, code, source, role }: Outline): boolean {
  const use = code.used.get("data");
  if (!use || script.has("data")) return false;
  if (script.has(DATA_CLASS)) return true;
  if (code.declared.has("data")) return false;
  const isError = role === "error" || role === "404";
  const fields = isError ? "status!: i32; message!: string;" : "title!: string;";
  return source.fail(
    spanOf(use),
    `'data' needs a type. Declare its fields in a <script>, as in 'class Data { ${fields} }'.`,
  );
}

function hooksOf({ script, code, source }: Outline): string[] {
  for (const hook of HOOKS) {
    const call = !code.declared.has(hook) && code.used.get(hook);
    const advice = `Declare it in the script, as in 'function ${hook}(): void { … }'.`;
    const imported = script.isFromMote(hook) && script.imports.get(hook)!.span;
    const span = imported || (call && !script.has(hook) && spanOf(call));
    if (span) source.fail(span, `${hook} is a hook, and is neither imported nor called. ${advice}`);
  }
  return HOOKS.filter((hook) => script.declarations.has(hook));
}

function refuseOwn({ script, source }: Outline, name: string): void {
  const own = script.declarations.get(name);
  if (!own) return;
  const span = spanOf(own.part<as.Node>(own.node.name).snippet);
  source.fail(span, `'${name}' is there already, typed by class Props. Use another name.`);
}
