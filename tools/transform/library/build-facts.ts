// Answers the questions of assembly/base/build-facts.ts.
import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { calleeOf, moteName } from "../base/lookup.js";

const FACTS = new Set(["appDefines", "appCalls", "isDebugBuild"]);

/**
 * The functions that `appCalls` is true of, by program. A compile leaves its findings here. If they
 * are here before it starts, what a false answer guards is not even compiled, which is smaller: the
 * optimiser cannot drop the strings, classes and table entries that such code leaves behind.
 */
export const calledFunctions = new WeakMap<as.Program, ReadonlySet<string>>();

export function answerBuildFacts(compiler: CompilerInternals, appMethods: Set<string>): void {
  const { module, program } = compiler;
  /** What `appCalls` was asked about. The answers are known only when all else is compiled. */
  const asked = new Map<string, as.FunctionPrototype>();

  function answer(fact: string, argument: as.Expression): as.ExpressionRef {
    if (fact === "isDebugBuild") return module.i32(Number(program.options.debugInfo));
    if (fact === "appDefines") {
      return module.i32(Number(appMethods.has((argument as as.StringLiteralExpression).value)));
    }
    const target = compiler.resolver.lookupExpression(argument, compiler.currentFlow, as.Type.auto);
    const known = calledFunctions.get(program);
    if (known) return module.i32(Number(known.has(target!.internalName)));
    const global = `~calls/${target!.internalName}`;
    if (!asked.has(global)) module.addGlobal(global, as.TypeRef.I32, true, module.i32(0));
    asked.set(global, target as as.FunctionPrototype);
    // The compiler's flow analysis accepts a bare read only of a global that has a declaration.
    return module.binary(
      as.BinaryOp.NeI32,
      module.global_get(global, as.TypeRef.I32),
      module.i32(0),
    );
  }

  override(compiler, "compileCallExpression", (original, node, ...rest) => {
    const fact = node.expression instanceof as.IdentifierExpression ? node.expression.text : "";
    const isFact =
      FACTS.has(fact) &&
      calleeOf(compiler, node)?.internalName === moteName(`base/build-facts/${fact}`);
    if (!isFact) return original(node, ...rest);
    const result = answer(fact, node.args[0]);
    compiler.currentType = as.Type.bool;
    return result;
  });

  override(compiler, "initDefaultTable", (original) => {
    const found = new Set(calledFunctions.get(program));
    calledFunctions.set(program, found);
    for (const [global, prototype] of asked) {
      const instances = [...(prototype.instances?.values() ?? [])];
      const called = instances.some((instance) => instance.is(as.CommonFlags.Compiled));
      if (called) found.add(prototype.internalName);
      module.removeGlobal(global);
      module.addGlobal(global, as.TypeRef.I32, false, module.i32(Number(called)));
    }
    original();
  });
}
