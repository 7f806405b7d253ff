import binaryen from "assemblyscript/binaryen";

/** Large enough for the allocator and for a builder's methods. */
const INLINE_SIZE = 100;

/** Optimises a release again, this time for speed, since nobody downloads what a server runs. */
export function speedUp(wasm: Uint8Array, features: binaryen.Features): Uint8Array {
  const module = binaryen.readBinaryWithFeatures(wasm, features);
  const shrinkLevel = binaryen.getShrinkLevel();
  const inlineSize = binaryen.getAlwaysInlineMaxSize();
  try {
    module.setFeatures(features);
    binaryen.setShrinkLevel(0);
    binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
    module.optimize();
    return module.emitBinary();
  } finally {
    binaryen.setShrinkLevel(shrinkLevel);
    binaryen.setAlwaysInlineMaxSize(inlineSize);
    module.dispose();
  }
}
