// Explains a value that is given where a function belongs, as in `each(items, …)`.
import * as as from "assemblyscript";
import { extendsMoteClass } from "../base/classes.js";
import { typeOf } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { quoted, unparenthesized } from "../base/tree.js";

/** What to write instead of `value`, which is of `type`. */
export function adviceToWrap(value: as.Expression, type: as.Type): string {
  const read = extendsMoteClass(type, "Readable") ? ".get()" : "";
  return `Pass a function here, as in '() => ${quoted(value)}${read}'.`;
}

/** Reports an argument that should be a function, and so has left a type argument unknown. */
export function reportMissingFunction(
  call: as.CallExpression | as.NewExpression,
  callee: as.FunctionPrototype,
  flow: as.Flow,
): boolean {
  const { parameters } = callee.functionTypeNode;
  for (const [index, argument] of call.args.map(unparenthesized).entries()) {
    const declared = parameters[index]?.type;
    if (!(declared instanceof as.FunctionTypeNode)) continue;
    if (argument instanceof as.FunctionExpression || argument.kind === as.NodeKind.Null) continue;
    const type = typeOf(argument, flow);
    if (!type || type === as.Type.auto || type.getSignature()) continue;
    const names = declared.parameters.map(({ name }) => name.text).join(", ");
    const advice = names
      ? `Pass a function here, as in '(${names}) => …'.`
      : adviceToWrap(argument, type);
    const cause = `'${callee.name}' calls its argument '${parameters[index].name.text}'.`;
    report(flow.program, argument.range, `${cause} ${advice}`);
    return true;
  }
  return false;
}
