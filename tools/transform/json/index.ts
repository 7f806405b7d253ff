import * as as from "assemblyscript";
import { onCompile, override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { calleeOf, moteName } from "../base/lookup.js";
import type { Pass } from "../base/pass.js";
import { isMoteSource } from "../base/origins.js";
import { allocate, readAs, readFields, writeAs, writeFields } from "./generators.js";

const GENERATORS = new Map(Object.entries({ allocate, readAs, readFields, writeAs, writeFields }));

/** Generates typed readers and writers, as the compiler reaches each type that needs one. */
export const json: Pass = {
  afterParse(program) {
    onCompile(program, generateCalls);
  },
};

function generateCalls(compiler: CompilerInternals): void {
  /** A function is compiled when its first call is, so the app's call is still in progress. */
  let appCall: as.CallExpression | undefined;

  override(compiler, "compileCallExpression", (original, call, ...rest) => {
    if (!isMoteSource(call.range.source)) {
      const outer = appCall;
      appCall = call;
      const result = original(call, ...rest);
      appCall = outer;
      return result;
    }
    const name = call.expression instanceof as.IdentifierExpression ? call.expression.text : "";
    const generate = GENERATORS.get(name);
    const callee = generate && calleeOf(compiler, call);
    if (!generate || callee?.internalName !== moteName(`json/generated/${name}`)) {
      return original(call, ...rest);
    }
    const instance = compiler.resolver.maybeInferCall(call, callee, compiler.currentFlow)!;
    const [type] = instance.typeArguments!;
    const result = generate({ compiler, call, type, origin: (appCall ?? call).range });
    compiler.currentType = instance.signature.returnType;
    return result;
  });
}
