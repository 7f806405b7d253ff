// Compiles a `.mote` file to AssemblyScript that calls the public builder API.
import { BuildError } from "../files/build-error.js";
import { Printer, list, quoted } from "./code.js";
import { declareModule } from "./declarations.js";
import { refuseCycles, type MarkupProject } from "./includes.js";
import { moduleCode } from "./module.js";
import { Names } from "./names.js";
import { Outline } from "./outline.js";
import { OwnProps } from "./own-props.js";
import { PACKAGE } from "./script.js";
import { checkServerBlocks } from "./server-script.js";
import { compileStyles } from "./styles.js";
import { View } from "./view.js";

export type { MarkupProject } from "./includes.js";

export interface CompiledMarkup {
  className: string;
  code: string;
  /** The text of the `.mote` file, with its server blocks blanked. */
  text: string;
  /** From an offset in `code` to one in `text`. Generated code leads to the markup that caused it. */
  originOf(offset: number): number;
  /** TypeScript declarations of the module. */
  declarations: string;
}

/** Throws a `BuildError` that points into the file. `file` is an absolute path. */
export function compileMarkup(file: string, project: MarkupProject): CompiledMarkup {
  const text = project.read(file);
  if (text === null) throw new BuildError(`There is no file ${file}.`);
  const outline = new Outline(file, project.root, text);
  refuseCycles(outline, project);
  const { css, attribute } = compileStyles(outline.source, outline.markup.styles);
  const writer = new View(outline, project, attribute);
  const view = writer.write();
  checkServerBlocks(outline);
  const props = new OwnProps(outline, writer.slots);
  const module = moduleCode({ outline, props, view, imports: writer.imports, css });

  const names = namesFor(outline);
  const printer = new Printer(names);
  printer.print(module);
  const imported = Array.from(names.imports, ([name, as]) =>
    name === as ? as : `${name} as ${as}`,
  );
  const start = new Printer(names);
  start.print(["import ", list("{", imported.sort(), "}"), ` from ${quoted(PACKAGE)};`, "\n"]);
  const header = imported.length ? start.text : "";
  return {
    className: outline.className,
    code: header + printer.text,
    text: outline.publicText,
    originOf: (offset) => (offset < header.length ? 0 : printer.originOf(offset - header.length)),
    declarations: declareModule(outline, props),
  };
}

function namesFor({ script, code, className }: Outline): Names {
  const isTaken = (name: string): boolean =>
    name === className || script.has(name) || code.declared.has(name) || code.used.has(name);
  const isBorrowed = (name: string): boolean =>
    script.isFromMote(name) && script.imports.get(name)!.name === name && !code.declared.has(name);
  return new Names(isTaken, isBorrowed);
}
