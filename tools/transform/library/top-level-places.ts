import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";

/**
 * The compiler makes a function anew to give it a frame. It then restores the source places of every
 * function but those that hold a file's top-level statements.
 */
export function mapTopLevel(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  override(compiler.shadowStack, "walkModule", (original) => {
    original();
    for (const { startFunction } of program.filesByName.values()) {
      const made = module.getFunction(startFunction.internalName);
      if (made) startFunction.addDebugInfo(module, made);
    }
  });
}
