import { onCompile } from "../base/hooks.js";
import type { Pass } from "../base/pass.js";
import { classesIn } from "../base/tree.js";
import { isMoteSource, isStandardLibrary } from "../base/origins.js";
import { unrollAddCalls } from "./add-calls.js";
import { checkLiteralAttributes } from "./attr-calls.js";
import { answerBuildFacts } from "./build-facts.js";
import { addComponentMethods, methodsOf } from "./component-methods.js";
import { warnOfComponentSlips } from "./component-slips.js";
import { decideConstantConditions } from "./constant-conditions.js";
import { warnOfConstantTruths } from "./constant-truths.js";
import { convertInputs } from "./conversions.js";
import { decorateLibrary } from "./declarations.js";
import { allowReadonlyMethod } from "./readonly-method.js";
import { stripFaultTexts } from "./release-faults.js";
import { bracketSetup } from "./setup-scopes.js";
import { explainSignalSlips } from "./signal-slips.js";
import { rootSortedElements } from "./sort-roots.js";
import { widenStandardCalls } from "./standard-calls.js";
import { addStandardMethods } from "./standard-methods.js";
import { useJavaScriptStrings } from "./strings.js";
import { mapTopLevel } from "./top-level-places.js";

/** What the code in `assembly/` needs of the compiler. */
export const library: Pass = {
  beforeParse(program) {
    allowReadonlyMethod(program.parser);
  },

  afterParse(program) {
    const appMethods = new Set<string>();
    for (const source of program.sources) {
      decorateLibrary(source);
      rootSortedElements(source);
      addStandardMethods(source);
      if (isStandardLibrary(source) || isMoteSource(source)) continue;
      for (const declaration of classesIn(source.statements)) {
        for (const name of methodsOf(declaration)) appMethods.add(name);
        addComponentMethods(program, declaration);
      }
    }

    onCompile(program, (compiler) => {
      answerBuildFacts(compiler, appMethods);
      useJavaScriptStrings(compiler);
      widenStandardCalls(compiler);
      decideConstantConditions(compiler);
      convertInputs(compiler);
      explainSignalSlips(compiler);
      warnOfConstantTruths(compiler);
      warnOfComponentSlips(compiler);
      unrollAddCalls(compiler);
      checkLiteralAttributes(compiler);
      bracketSetup(compiler);
      if (program.options.debugInfo) mapTopLevel(compiler);
      // Nobody downloads a server's module, and its log should say what went wrong.
      const isForServer = program.options.globalAliases?.has("MOTE_WRITES_PAGES");
      if (!program.options.debugInfo && !isForServer) stripFaultTexts(compiler);
    });
  },
};
