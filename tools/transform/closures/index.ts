import { onCompile } from "../base/hooks.js";
import { inferFromArrows } from "../inference/index.js";
import type { Pass } from "../base/pass.js";
import { compileIntrinsics } from "../base/intrinsics.js";
import { capturedNames } from "../base/captures.js";
import { boxIfNeeded, checkBoxedNullsAtRunTime } from "./boxes.js";
import { publishCallees, rootFunctionGlobals } from "./calls.js";
import { createClosures } from "./creation.js";
import { adaptFunctionValues } from "./function-values.js";
import { hoistFunctions } from "./hoisting.js";
import { allowLaterGlobals } from "./later-globals.js";
import { lookUpInNamespaces } from "./namespaces.js";
import { linkRuntime } from "../base/closure-runtime.js";
import { isStandardLibrary } from "../base/origins.js";
import { ScopeWalker } from "./scopes.js";

/** Gives AssemblyScript closures. `docs/closures.md` describes the mechanism. */
export const closures: Pass = {
  afterParse(program, parser) {
    for (const source of program.sources) {
      if (isStandardLibrary(source)) continue;
      hoistFunctions(source);
      const walker = new ScopeWalker(program);
      walker.walk(source);
      for (const binding of walker.bindings) boxIfNeeded(program, binding);
      for (const [node, captures] of walker.captures) {
        capturedNames.set(
          node,
          [...captures].map((binding) => binding.name),
        );
      }
    }
    linkRuntime(parser);

    onCompile(program, (compiler) => {
      createClosures(compiler);
      publishCallees(compiler);
      rootFunctionGlobals(compiler);
      adaptFunctionValues(compiler);
      checkBoxedNullsAtRunTime(compiler);
      allowLaterGlobals(compiler);
      lookUpInNamespaces(compiler);
      compileIntrinsics(compiler);
      inferFromArrows(compiler);
    });
  },
};
