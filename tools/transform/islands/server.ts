// Makes a server's build record how each island is made, and mark it in the page.
import type * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { callIslands, generateIslandCalls } from "./generators.js";
import { type IslandPlan, siteKey } from "./plan.js";
import { ISLAND, onMaking, parameterName } from "./sightings.js";

export function recordIslands(compiler: CompilerInternals, plan: IslandPlan): void {
  const text = (value: string): as.ExpressionRef => compiler.ensureStaticString(value);
  generateIslandCalls(compiler, plan);

  override(compiler, "makeCallDirect", (original, callee, operands, at, ...rest) => {
    if (callee.internalName !== ISLAND) return original(callee, operands, at, ...rest);
    const [component, start = compiler.module.i32(0)] = operands!;
    return callIslands(compiler, at, "mark/markIsland", null, component, start);
  });

  onMaking(compiler, (node, constructor, operands, call) => {
    const instance = constructor.getBoundClassOrInterface()!;
    const recipe = plan.sites.get(siteKey(node, instance));
    if (!recipe) return call(operands);
    const recorded = operands.map((operand, position) => {
      const index = position - 1;
      const argument = recipe.args[index];
      if (argument !== "copy" && argument !== "literal") return operand;
      const type = constructor.signature.parameterTypes[index];
      const place = text(`the argument '${parameterName(constructor, index)}'`);
      const path = argument === "copy" ? "record/recordArgument" : "record/recordLiteral";
      return callIslands(compiler, node, path, [type], operand, place);
    });
    const names = [text(recipe.name), text(instance.prototype.name)];
    const recording = callIslands(compiler, node, "record/beginRecording", null, ...names);
    return callIslands(
      compiler,
      node,
      "record/endRecording",
      [instance.type],
      recording,
      call(recorded),
    );
  });
}
