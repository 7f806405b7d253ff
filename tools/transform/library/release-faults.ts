import type * as as from "assemblyscript";
import { Constraints } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { isMoteSource, isStandardLibrary } from "../base/origins.js";

/** The compiler makes these before it knows whether the check that they are for is kept. */
const CHECK_MESSAGES = new Set([
  "Unexpected 'null' (not assigned or failed cast)",
  "invalid downcast",
  "stack overflow",
]);

/**
 * Keeps file names and library messages out of a release. Every check stays, and traps. Only a
 * message that the app itself wrote, for `throw` or `assert`, is kept.
 */
export function stripFaultTexts(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  let inLiteral = false;

  override(compiler, "makeStaticAbort", () => module.unreachable());

  override(compiler, "makeAbort", (_original, message, at) => {
    const { source } = at.range;
    const abort = program.abortInstance;
    if (!message || !abort || isStandardLibrary(source) || isMoteSource(source)) {
      return module.unreachable();
    }
    const [type] = abort.signature.parameterTypes;
    const operands = [compileMessage(message, type), module.i32(0), module.i32(0), module.i32(0)];
    return module.block(null, [compiler.makeCallDirect(abort, operands, at), module.unreachable()]);
  });

  override(compiler, "compileStringLiteral", (original, ...args) => {
    inLiteral = true;
    const result = original(...args);
    inLiteral = false;
    return result;
  });

  override(compiler, "ensureStaticString", (original, text) =>
    !inLiteral && CHECK_MESSAGES.has(text) ? module.i32(0) : original(text),
  );

  function compileMessage(message: as.Expression, type: as.Type): as.ExpressionRef {
    return compiler.compileExpression(message, type, Constraints.ConvImplicit);
  }
}
