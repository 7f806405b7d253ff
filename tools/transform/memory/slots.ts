// The compiler asks for a shadow stack slot for every reference that is stored in a local or passed
// to a function. This withdraws each request that no collection could depend on.
import * as as from "assemblyscript";
import { ExpressionId } from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { lowBits, native, unmarked } from "./native.js";
import type { CallStep, SetStep, Step } from "./scan.js";

export class SlotTrimmer {
  private readonly module: as.Module;
  /** Literals and plain functions are static and hold no references. A static array may hold some. */
  private readonly constants: Set<number>;

  constructor(
    private readonly compiler: CompilerInternals,
    private readonly collects: (step: Step) => boolean,
  ) {
    this.module = compiler.module;
    const header = compiler.program.totalOverhead;
    const segments = [...compiler.stringSegments.values()];
    const functions = compiler.functionTable.map(({ memorySegment }) => memorySegment);
    this.constants = new Set(
      [...segments, ...functions].map((segment) =>
        segment ? lowBits(segment.offset) + header : 0,
      ),
    );
  }

  trim(name: string, steps: Step[]): void {
    // How many of the steps before each index may collect.
    const before = [0];
    for (const step of steps) before.push(before.at(-1)! + Number(this.collects(step)));
    const collectsIn = (start: number, end: number): boolean => before[end] > before[start];
    const held = this.heldLocals(name, steps);

    let loop = { start: 0, end: 0 };
    steps.forEach((step, index) => {
      if (step.kind === "loop") {
        if (index >= loop.end) loop = { start: index, end: step.end };
      } else if (step.kind === "set") {
        if (!collectsIn(index < loop.end ? loop.start : index, steps.length)) this.trimSet(step);
      } else {
        step.operands.forEach(({ ref, end }, position) => {
          const value = unmarked(this.module, ref);
          const needed = (): boolean =>
            collectsIn(end, index + 1) && !this.isSafe(value, held, steps.slice(end, index));
          if (value !== ref && !needed()) setOperand(step, position, value);
        });
      }
    });
  }

  private trimSet({ ref }: SetStep): void {
    native._BinaryenLocalSetSetValue(ref, unmarked(this.module, as.getLocalSetValue(ref)));
  }

  /** Locals whose value always has a slot: here, or for a parameter in some caller. */
  private heldLocals(name: string, steps: Step[]): Set<number> {
    const instance = this.compiler.program.instancesByName.get(name);
    const held = new Set<number>();
    const unheld = new Set<number>();
    if (!(instance instanceof as.Function)) return held;
    const { thisType, parameterTypes } = instance.signature;
    const parameters = thisType ? [thisType, ...parameterTypes] : parameterTypes;
    parameters.forEach((type, index) => (type.isManaged ? held : unheld).add(index));
    for (const step of steps) {
      if (step.kind !== "set") continue;
      const value = as.getLocalSetValue(step.ref);
      (unmarked(this.module, value) === value ? unheld : held).add(step.local);
    }
    for (const local of unheld) held.delete(local);
    return held;
  }

  /** Whether an operand stays alive without a slot while `later` operands are evaluated. */
  private isSafe(value: as.ExpressionRef, held: Set<number>, later: Step[]): boolean {
    const id = as.getExpressionId(value);
    if (id === ExpressionId.Const) return this.constants.has(as.getConstValueI32(value));
    if (id !== ExpressionId.LocalGet) return false;
    const local = as.getLocalGetIndex(value);
    return held.has(local) && !later.some((step) => step.kind === "set" && step.local === local);
  }
}

function setOperand({ ref, target }: CallStep, position: number, value: as.ExpressionRef): void {
  if (target) native._BinaryenCallSetOperandAt(ref, position, value);
  else native._BinaryenCallIndirectSetOperandAt(ref, position, value);
}
