import * as as from "assemblyscript";
import binaryen from "assemblyscript/binaryen";

type Ref = as.ExpressionRef;

/** The parts of Binaryen's C API that neither its typings nor the compiler pass on. */
export const native = binaryen as unknown as {
  _BinaryenGetNumFunctions(module: as.ModuleRef): number;
  _BinaryenGetFunctionByIndex(module: as.ModuleRef, index: number): as.FunctionRef;
  _BinaryenFunctionSetBody(func: as.FunctionRef, body: Ref): void;
  _BinaryenGetNumExports(module: as.ModuleRef): number;
  _BinaryenGetExportByIndex(module: as.ModuleRef, index: number): as.ExportRef;
  _BinaryenExportGetValue(item: as.ExportRef): number;
  _BinaryenCallGetTarget(call: Ref): number;
  _BinaryenCallSetOperandAt(call: Ref, index: number, operand: Ref): void;
  _BinaryenCallIndirectGetNumOperands(call: Ref): number;
  _BinaryenCallIndirectGetOperandAt(call: Ref, index: number): Ref;
  _BinaryenCallIndirectSetOperandAt(call: Ref, index: number, operand: Ref): void;
  _BinaryenLocalSetSetValue(set: Ref, value: Ref): void;
  _BinaryenLoopSetBody(loop: Ref, body: Ref): void;
};

/** The compiler wraps a value in a call of this to ask for a slot on the shadow stack. */
export const TO_STACK = "~lib/rt/__tostack";

export function targetOf(module: as.Module, call: Ref): string {
  return module.readStringCached(native._BinaryenCallGetTarget(call))!;
}

/** `value` without its request for a slot. */
export function unmarked(module: as.Module, value: Ref): Ref {
  while (
    as.getExpressionId(value) === as.ExpressionId.Call &&
    targetOf(module, value) === TO_STACK
  ) {
    value = as.getCallOperandAt(value, 0);
  }
  return value;
}

/** The compiler keeps 64-bit numbers as pairs. */
export function lowBits(offset: unknown): number {
  return (offset as { low: number }).low;
}
