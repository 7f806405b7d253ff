import binaryen from "assemblyscript/binaryen";
import { listExports } from "./interop/module-exports.js";

const INLINE_SIZE = 5;

/**
 * Drops the exports that `keep` refuses, then optimises for as long as the module gets smaller.
 * Binaryen still holds the levels that asc set for the release compile.
 */
export function shrink(
  wasm: Uint8Array,
  features: binaryen.Features,
  keep: (exportName: string) => boolean,
): Uint8Array {
  const module = binaryen.readBinaryWithFeatures(wasm, features);
  const usualInlineSize = binaryen.getAlwaysInlineMaxSize();
  try {
    module.setFeatures(features);
    for (const { name } of listExports(module)) {
      if (!keep(name)) module.removeExport(name);
    }
    // Inlining the smallest functions adds bytes that compress to fewer.
    binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
    module.optimize();
    module.runPasses(["reorder-globals-always"]);
    let best = module.emitBinary();
    for (;;) {
      module.optimize();
      // The standard passes end with locals that could be shared, and in no helpful order.
      module.runPasses(["local-cse", "coalesce-locals-learning", "vacuum", "reorder-locals"]);
      const next = module.emitBinary();
      if (next.length >= best.length) return best;
      best = next;
    }
  } finally {
    binaryen.setAlwaysInlineMaxSize(usualInlineSize);
    module.dispose();
  }
}
