import { onCompile } from "../base/hooks.js";
import type { Pass } from "../base/pass.js";
import { isStandardLibrary } from "../base/origins.js";
import { findExpectedMisses } from "./expected-misses.js";
import { lowerForOf } from "./for-of.js";
import { splitLongChains } from "./long-chains.js";
import { forgiveMisses } from "./misses.js";
import { completeNamespaceImports } from "./namespace-imports.js";
import { putNullLast } from "./null-first.js";
import { lowerNullishOperators } from "./nullish-tree.js";
import { allowVoidShortCircuits, keepAssignmentsInConditions } from "./short-circuit.js";
import { onTokenizer, readNullishOperators } from "./tokens.js";
import { explainSyntaxErrors, rejectUnsupported } from "./unsupported.js";

/** Adds `for…of`, `?.` and `??`, and explains the syntax that remains unsupported. */
export const syntax: Pass = {
  beforeParse(program) {
    // In this order, the explanations see `??` as one token.
    explainSyntaxErrors(program.parser);
    onTokenizer(program.parser, readNullishOperators);
  },

  afterParse(program) {
    for (const source of program.sources) {
      if (isStandardLibrary(source)) continue;
      rejectUnsupported(program, source);
      lowerNullishOperators(source);
      lowerForOf(source);
      findExpectedMisses(source);
      putNullLast(source);
      splitLongChains(source);
    }
    completeNamespaceImports(program);
    onCompile(program, forgiveMisses);
    onCompile(program, allowVoidShortCircuits);
    onCompile(program, keepAssignmentsInConditions);
  },
};
