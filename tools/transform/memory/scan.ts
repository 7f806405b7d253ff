// Reduces each compiled function to what matters to the collector, in the order that it runs.
import * as as from "assemblyscript";
import { ExpressionId } from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { TO_STACK, native, targetOf } from "./native.js";

interface Operand {
  ref: as.ExpressionRef;
  /** The index of the first step that follows this operand. */
  end: number;
}

export interface CallStep {
  kind: "call";
  ref: as.ExpressionRef;
  /** Null for a call through the table. */
  target: string | null;
  operands: Operand[];
}

/** Stands at the head of the loop. Its body is the steps up to `end`. */
interface LoopStep {
  kind: "loop";
  ref: as.ExpressionRef;
  end: number;
}

export interface SetStep {
  kind: "set";
  ref: as.ExpressionRef;
  local: number;
}

export type Step = CallStep | LoopStep | SetStep;

export interface ScannedFunction {
  ref: as.FunctionRef;
  /** Null for an import. */
  steps: Step[] | null;
}

interface Walker {
  visit(expression: as.ExpressionRef): void;
}

export function scanModule(compiler: CompilerInternals): Map<string, ScannedFunction> {
  const { module } = compiler;
  let steps: Step[] = [];
  const ends = new Map<as.ExpressionRef, number>();

  function callStep(ref: as.ExpressionRef, target: string | null): CallStep {
    const count = target
      ? as.getCallOperandCount(ref)
      : native._BinaryenCallIndirectGetNumOperands(ref);
    const operands = Array.from({ length: count }, (_, index) => {
      const operand = target
        ? as.getCallOperandAt(ref, index)
        : native._BinaryenCallIndirectGetOperandAt(ref, index);
      return { ref: operand, end: ends.get(operand)! };
    });
    return { kind: "call", ref, target, operands };
  }

  // The compiler does not export its tree walker, but the shadow stack pass extends it.
  const Base = Object.getPrototypeOf(compiler.shadowStack.constructor) as new (
    module: as.Module,
  ) => Walker;

  class Scanner extends Base {
    override visit(ref: as.ExpressionRef): void {
      const id = as.getExpressionId(ref);
      const loop: LoopStep | null = id === ExpressionId.Loop ? { kind: "loop", ref, end: 0 } : null;
      if (loop) steps.push(loop);
      super.visit(ref);
      if (loop) loop.end = steps.length;
      else if (id === ExpressionId.LocalSet) {
        steps.push({ kind: "set", ref, local: as.getLocalSetIndex(ref) });
      } else if (id === ExpressionId.CallIndirect) steps.push(callStep(ref, null));
      else if (id === ExpressionId.Call && targetOf(module, ref) !== TO_STACK) {
        steps.push(callStep(ref, targetOf(module, ref)));
      }
      ends.set(ref, steps.length);
    }
  }

  const scanner = new Scanner(module);
  const functions = new Map<string, ScannedFunction>();
  for (let index = 0; index < native._BinaryenGetNumFunctions(module.ref); index++) {
    const ref = native._BinaryenGetFunctionByIndex(module.ref, index);
    const body = as.getFunctionBody(ref);
    steps = [];
    if (body) scanner.visit(body);
    functions.set(as.getFunctionName(ref)!, { ref, steps: body ? steps : null });
  }
  return functions;
}
