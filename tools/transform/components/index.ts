import * as as from "assemblyscript";
import { onCompile, override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { elementOf, moteName } from "../base/lookup.js";
import type { Pass } from "../base/pass.js";
import { fail } from "../base/intrinsics.js";
import { isStandardLibrary } from "../base/origins.js";
import { lowerComponentCalls } from "./calls.js";

const COMPONENT = moteName("flow/place/component");

/** Compiles `component(Type, { …props })`. `assembly/flow/place.ts` is the half that runs. */
export const components: Pass = {
  afterParse(program) {
    for (const source of program.sources) {
      if (!isStandardLibrary(source)) lowerComponentCalls(program, source);
    }
    onCompile(program, refuseOtherUses);
  },
};

/** Whatever still names the function was not rewritten, and the function itself does nothing. */
function refuseOtherUses(compiler: CompilerInternals): void {
  const isComponent = (node: as.Expression): boolean => {
    if (node instanceof as.IdentifierExpression) {
      return compiler.currentFlow.lookup(node.text)?.internalName === COMPONENT;
    }
    if (!(node instanceof as.PropertyAccessExpression)) return false;
    if (node.property.text !== "component") return false;
    return elementOf(node, compiler.currentFlow)?.internalName === COMPONENT;
  };
  const asValue = "component() is not a value. Call it, as in '() => component(Card, { … })'.";
  const indirect = `Import component() straight from "mote-dom", and give nothing else its name here.`;

  override(compiler, "compileCallExpression", (original, node, type, constraints) =>
    isComponent(node.expression)
      ? fail(compiler, node.expression.range, indirect, type)
      : original(node, type, constraints),
  );
  for (const method of [
    "compileIdentifierExpression",
    "compilePropertyAccessExpression",
  ] as const) {
    override(compiler, method as "compileIdentifierExpression", (original, node, type, ...rest) =>
      isComponent(node) ? fail(compiler, node.range, asValue, type) : original(node, type, ...rest),
    );
  }
}
