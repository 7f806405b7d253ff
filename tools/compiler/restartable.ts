// No state may pass from one render on a server to the next. Rather than trust a list of what to
// clear, this moves every top-level initialiser of the linked glue into one function.
import { parseSync } from "rolldown/utils";

/** The name of that function. */
export const RESET_GLUE = "__moteResetGlue";

const STATELESS = /^(Import|ExportNamed|ExportDefault|Function)Declaration$/;

export function makeRestartable(code: string): string {
  const text = ({ start, end }: { start: number; end: number }): string => code.slice(start, end);
  const kept: string[] = [];
  const steps: string[] = [];
  for (const statement of parseSync("glue.js", code).program.body) {
    if (STATELESS.test(statement.type)) {
      kept.push(text(statement));
    } else if (statement.type === "VariableDeclaration") {
      for (const declarator of statement.declarations) {
        const { id, init } = declarator;
        if (id.type !== "Identifier") throw new Error(`The glue destructures ${text(id)} on top.`);
        const isPrimitive = init?.type === "Literal" && !("regex" in init);
        // A class that is made again would lose what the engine has learnt about its objects.
        const isPlainClass =
          init?.type === "ClassExpression" &&
          !init.body.body.some((member) => member.type === "StaticBlock" || member.static);
        if ((statement.kind === "const" && isPrimitive) || isPlainClass) {
          kept.push(`const ${text(declarator)};`);
        } else {
          kept.push(`var ${id.name};`);
          steps.push(`${id.name} = (${init ? text(init) : "undefined"});`);
        }
      }
    } else if (statement.type === "ExpressionStatement") {
      steps.push(text(statement));
    } else {
      throw new Error(`The glue has a ${statement.type} on top, which cannot be run again.`);
    }
  }
  return [...kept, `function ${RESET_GLUE}() {`, ...steps, "}", `${RESET_GLUE}();`, ""].join("\n");
}
