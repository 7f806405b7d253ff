import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { moteName } from "../base/lookup.js";

const ENTER_FRAME = moteName("runtime/collector/enterFrame");

/** Replaces the code that opens each shadow stack frame with one call. */
export function shareFramePrologue({ module, shadowStack }: CompilerInternals): void {
  override(shadowStack, "makeStackOffset", (original, offset) =>
    offset < 0
      ? module.call(ENTER_FRAME, [module.i32(-offset)], as.TypeRef.None)
      : original(offset),
  );
  override(shadowStack, "makeStackFill", () => undefined);
}
