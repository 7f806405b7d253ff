import * as as from "assemblyscript";
import { CommonFlags, Constraints, DecoratorFlags, Type, TypeRef } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { report } from "../base/report.js";
import { needsAnnotation } from "./boxes.js";
import { abortUndeclared } from "../base/closure-runtime.js";

/**
 * Lets a function use a global that is declared further down, or is still being initialised, as
 * in `const router = new Router().route("/", () => router.link("/a"))`. Such a use goes through
 * an accessor that traps if it runs too soon.
 */
export function allowLaterGlobals(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  /** Globals in use whose declaration has not been compiled yet, by internal name. */
  const awaited = new Map<string, as.Global>();
  const accessed: as.Global[] = [];
  const written = new Set<string>();

  const inFunction = (): boolean => {
    const owner = compiler.currentFlow.targetFunction;
    return owner !== owner.file.startFunction && owner.internalName !== "~start";
  };

  override(compiler, "compileGlobalLazy", (original, global, node) => {
    const isLazy =
      global.hasAnyDecorator(DecoratorFlags.Lazy | DecoratorFlags.Builtin) ||
      global.is(CommonFlags.Ambient);
    const isLater = global.is(CommonFlags.Compiled)
      ? compiler.pendingElements.has(global)
      : !isLazy;
    if (!isLater || !inFunction()) return original(global, node);
    const name = global.internalName;
    if (awaited.has(name)) return true;
    const type = program.resolver.getTypeOfElement(global);
    if (!type || type === Type.void) {
      const advice = needsAnnotation(global.name, global.initializerNode);
      report(program, global.identifierNode.range, advice);
      return false;
    }
    awaited.set(name, global);
    accessed.push(global);
    compiler.pendingElements.delete(global);
    module.addGlobal(`${name}~declared`, TypeRef.I32, true, module.i32(0));
    const isMissing = module.unary(
      as.UnaryOp.EqzI32,
      module.global_get(`${name}~declared`, TypeRef.I32),
    );
    const check = module.if(isMissing, abortUndeclared(compiler, global.name, node));
    module.addFunction(`${name}~check`, TypeRef.None, TypeRef.None, null, check);
    return true;
  });

  override(compiler, "compileGlobal", (original, global) => {
    if (global.is(CommonFlags.Compiled)) return original(global);
    // A function in the initialiser may have the type inferred before the compiler sets it.
    const restore = override(global, "setType", (setType, type) => {
      if (!global.is(CommonFlags.Resolved)) setType(type);
      else if (!type.isStrictlyAssignableTo(global.type)) {
        const advice = needsAnnotation(global.name, global.initializerNode);
        report(program, global.identifierNode.range, advice);
      }
    });
    const succeeded = original(global);
    restore();
    if (awaited.delete(global.internalName)) {
      const flag = `${global.internalName}~declared`;
      compiler.currentBody.push(module.global_set(flag, module.i32(1)));
    }
    return succeeded;
  });

  // Binaryen looks a global up as soon as it analyses an access, but a call can wait.
  override(module, "global_get", (original, name, type) =>
    awaited.has(name) ? module.call(`${name}~get`, null, type) : original(name, type),
  );
  override(compiler, "makeGlobalAssignment", (original, global, ...rest) => {
    if (!awaited.has(global.internalName)) return original(global, ...rest);
    written.add(global.internalName);
    const restore = override(module, "global_set", (_, name, value) =>
      module.call(`${name}~set`, [value], TypeRef.None),
    );
    const assignment = original(global, ...rest);
    restore();
    return assignment;
  });

  override(compiler, "initDefaultTable", (original) => {
    for (const global of accessed) defineAccessors(global);
    original();
  });

  function defineAccessors(global: as.Global): void {
    const name = global.internalName;
    const type = global.type.toRef();
    const exists = module.getGlobal(name) !== 0;
    const checked = (access: as.ExpressionRef, result: TypeRef): as.ExpressionRef =>
      module.block(null, [module.call(`${name}~check`, null, TypeRef.None), access], result);

    let read = exists ? module.global_get(name, type) : module.unreachable();
    if (global.is(CommonFlags.Inlined)) {
      read = compiler.compileInlineConstant(global, global.type, Constraints.None);
    }
    module.addFunction(`${name}~get`, TypeRef.None, type, null, checked(read, type));
    if (!written.has(name)) return;
    const write = exists ? module.global_set(name, module.local_get(0, type)) : module.nop();
    module.addFunction(`${name}~set`, type, TypeRef.None, null, checked(write, TypeRef.None));
  }
}
