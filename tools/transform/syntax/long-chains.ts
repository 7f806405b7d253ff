import * as as from "assemblyscript";
import { Type } from "assemblyscript";
import { declareTyped } from "../base/locals.js";
import { IntrinsicCall, openScope, typeOf, type Intrinsic } from "../base/intrinsics.js";
import { identifier, rewrite } from "../base/tree.js";

/** Longer than chains written by hand, so that those compile just as they stand. */
const CALLS_PER_PIECE = 32;
const PREVIOUS = "~previous";

/** The compiler recurses once for each call in a chain, so a few hundred overflow its stack. */
export function splitLongChains(source: as.Source): void {
  rewrite(source, (top) => {
    const pieces: as.Expression[] = [top];
    let node = top;
    let calls = 0;
    while (node instanceof as.CallExpression) {
      const callee = node.expression;
      if (!(callee instanceof as.PropertyAccessExpression)) break;
      node = callee.expression;
      if (++calls % CALLS_PER_PIECE === 0 && node instanceof as.CallExpression) {
        callee.expression = identifier(PREVIOUS, node.range);
        pieces.unshift(node);
      }
    }
    return pieces.length > 1 ? new IntrinsicCall(sequence, pieces, top.range) : undefined;
  });
}

/** Evaluates the pieces in order, each with the result of the one before in PREVIOUS. */
const sequence: Intrinsic = {
  resolve(pieces, outer) {
    const flow = outer.fork();
    let type: Type | null = null;
    for (const piece of pieces) {
      type = typeOf(piece, flow);
      if (!type) return null;
      declareTyped(flow, PREVIOUS, type);
    }
    return type;
  },
  compile(compiler, pieces) {
    const { module } = compiler;
    const outer = compiler.currentFlow;
    const steps = pieces.slice(0, -1).map((piece) => {
      const value = compiler.compileExpression(piece, Type.auto);
      // After void, the next piece reports that its method does not exist.
      const type = compiler.currentType === Type.void ? Type.i32 : compiler.currentType;
      return module.local_set(openScope(compiler, PREVIOUS, type).index, value, type.isManaged);
    });
    steps.push(compiler.compileExpression(pieces[pieces.length - 1], Type.auto));
    outer.inherit(compiler.currentFlow);
    compiler.currentFlow = outer;
    return module.block(null, steps, compiler.currentType.toRef());
  },
};
