import { onCompile, override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { moteFunction } from "../base/lookup.js";
import type { Pass } from "../base/pass.js";
import { trimConstructors } from "./constructors.js";
import { scanByMasks } from "./field-masks.js";
import { shareFramePrologue } from "./frames.js";
import { ALLOCATE, addSafepoints } from "./safepoints.js";
import { scanModule } from "./scan.js";
import { SlotTrimmer } from "./slots.js";

/** Fits the compiled code to the collector in `assembly/runtime/`. Other runtimes are left alone. */
export const memory: Pass = {
  afterParse(program) {
    const usesCollector = program.sources.some(({ internalPath }) =>
      ALLOCATE.startsWith(`${internalPath}/`),
    );
    if (usesCollector) onCompile(program, fitToCollector);
  },
};

function fitToCollector(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  trimConstructors(compiler);
  shareFramePrologue(compiler);
  scanByMasks(compiler);

  // A static object starts with a size for the stock allocator. Zeros compress better.
  override(compiler, "addRuntimeMemorySegment", (original, bytes) => original(bytes.fill(0, 0, 4)));

  // Before anything else, since the compiler must know early that the collector is in use.
  let started = false;
  override(compiler, "compileFile", (original, file) => {
    if (!started) {
      started = true;
      for (const name of ["safepoint", "enterFrame", "visitFields"]) {
        compiler.compileFunction(moteFunction(program, `runtime/collector/${name}`));
      }
    }
    original(file);
  });

  override(compiler.shadowStack, "walkModule", (original) => {
    const functions = scanModule(compiler);
    const trimmer = new SlotTrimmer(compiler, addSafepoints(module, functions));
    for (const [name, { steps }] of functions) if (steps) trimmer.trim(name, steps);
    original();
  });
}
