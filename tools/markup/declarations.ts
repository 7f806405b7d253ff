// What an editor needs to know of a `.mote` file that TypeScript imports.
import * as as from "assemblyscript";
import { Printer, block, type Code } from "./code.js";
import type { Outline } from "./outline.js";
import { PROPS_CLASS, type OwnProps } from "./own-props.js";
import { PACKAGE } from "./script.js";

/** The script's classes are copied with their bodies, which TypeScript reads past. */
const HEADER = "// @ts-nocheck\n";

export function declareModule({ script, className }: Outline, props: OwnProps): string {
  const fields = props.all.map(({ name, type, isOptional }): Code => {
    return [name, isOptional ? "?: " : ": ", type, ";"];
  });
  const isOptional = props.all.every((prop) => prop.isOptional);
  const constructor = props.exists ? `props${isOptional ? "?" : ""}: ${PROPS_CLASS}` : "";
  const own = script.declarations.get(PROPS_CLASS)?.node.is(as.CommonFlags.Export) ? "export " : "";
  const statements: Code[] = [
    ...script.shared.filter((statement) => !props.isDeclaredBy(statement)).map(({ text }) => text),
    ...(props.exists ? [block(`${own}interface ${PROPS_CLASS} {`, fields, "}")] : []),
    block(
      `export default class ${className} extends Mote.Component {`,
      [`constructor(${constructor});`],
      "}",
    ),
  ];
  const printer = new Printer({ builder: (name) => `Mote.${name}`, local: (name) => name });
  printer.print(statements.map((statement) => [statement, "\n"]));
  return `${HEADER}import * as Mote from "${PACKAGE}";\n${printer.text}`;
}
