import * as as from "assemblyscript";
import { CommonFlags, ExpressionId } from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { isMoteSource } from "../base/origins.js";

/** Leaves out the steps of a constructor that can have no effect. */
export function trimConstructors(compiler: CompilerInternals): void {
  // The constructor of an abstract class is only ever reached with an object already made.
  override(compiler, "makeConditionalAllocation", (original, type, thisIndex) =>
    type.is(CommonFlags.Abstract) ? compiler.module.nop() : original(type, thisIndex),
  );

  // New memory is zeroed. An app's class may reset a field of its base class, but Mote's never do.
  override(compiler, "makeFieldInitializationInConstructor", (original, type, statements = []) => {
    const stores = original(type, []);
    const isMotes = isMoteSource(type.prototype.declaration.range.source);
    statements.push(...(isMotes ? stores.filter((store) => !storesZero(store)) : stores));
    return statements;
  });
}

function storesZero(store: as.ExpressionRef): boolean {
  if (as.getExpressionId(store) !== ExpressionId.Call) return false;
  return as.isConstZero(as.getCallOperandAt(store, 1));
}
