import * as as from "assemblyscript";
import { CommonFlags, TypeRef } from "assemblyscript";
import binaryen from "assemblyscript/binaryen";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { CURRENT_CLOSURE } from "./layout.js";

/** Binaryen's C API, which its typings leave out. */
const native = binaryen as unknown as {
  _BinaryenLoadSetPtr(load: as.ExpressionRef, pointer: as.ExpressionRef): void;
};

/**
 * Makes every call of a function value keep that value alive and publish it in CURRENT_CLOSURE.
 * Calls are amended last, and only if a closure was made, so other programs pay nothing.
 */
export function publishCallees(compiler: CompilerInternals): void {
  const { module } = compiler;
  const sites: { indexLoad: as.ExpressionRef; local: number }[] = [];

  override(module, "call_indirect", (original, table, target, ...rest) => {
    if (inValueCall) {
      const { index } = compiler.currentFlow.getTempLocal(compiler.options.usizeType);
      sites.push({ indexLoad: target, local: index });
    }
    return original(table, target, ...rest);
  });

  // The `call_indirect` built-in takes a bare table index, and has no function object to publish.
  let inValueCall = false;
  override(compiler, "makeCallIndirect", (original, ...args) => {
    inValueCall = true;
    const call = original(...args);
    inValueCall = false;
    return call;
  });

  // This runs once, after all code is compiled and before the shadow stack is laid out.
  override(compiler, "initDefaultTable", (original) => {
    original();
    if (!module.getGlobal(CURRENT_CLOSURE)) return;
    for (const { indexLoad, local } of sites) {
      // The table index is loaded after the arguments, so their calls cannot disturb the global.
      const steps = [
        module.local_set(local, as.getLoadPtr(indexLoad), true),
        module.global_set(CURRENT_CLOSURE, module.local_get(local, TypeRef.I32)),
        module.local_get(local, TypeRef.I32),
      ];
      native._BinaryenLoadSetPtr(indexLoad, module.block(null, steps, TypeRef.I32));
    }
  });
}

/** The compiler leaves function-typed globals out of the roots, as its functions are static. */
export function rootFunctionGlobals(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  override(module, "addFunction", (original, name, parameters, results, locals, body) => {
    if (name !== "~lib/rt/__visit_globals" || !module.getGlobal(CURRENT_CLOSURE)) {
      return original(name, parameters, results, locals, body);
    }
    const visits = [...new Set(program.elementsByName.values())]
      .filter(mayHoldClosure)
      .map(({ internalName }) => {
        const value = module.global_get(internalName, TypeRef.I32);
        const cookie = module.local_get(0, TypeRef.I32);
        return module.call(program.visitInstance.internalName, [value, cookie], TypeRef.None);
      });
    return original(name, parameters, results, locals, module.block(null, [body, ...visits]));
  });

  function mayHoldClosure(element: as.Element): boolean {
    if (!(element instanceof as.Global) || !element.is(CommonFlags.Compiled)) return false;
    const global = module.getGlobal(element.internalName);
    // An immutable global holds a constant, and so a static function.
    return element.type.signatureReference !== null && global !== 0 && as.isGlobalMutable(global);
  }
}
