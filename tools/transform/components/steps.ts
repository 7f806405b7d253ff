import * as as from "assemblyscript";
import { Constraints, Type, TypeRef } from "assemblyscript";
import type { ExpressionRef } from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { moteFunction } from "../base/lookup.js";

/** The parameter of the arrow that fills a place. */
export const PLACE = "~place";

export function childType(program: as.Program): Type {
  return moteFunction(program, "flow/place/endProps").signature.returnType;
}

/** The statements that fill a place, with the means to write them. */
export class Steps {
  private readonly list: ExpressionRef[] = [];

  constructor(
    readonly compiler: CompilerInternals,
    readonly at: as.Expression,
  ) {}

  add(...steps: ExpressionRef[]): void {
    this.list.push(...steps);
  }

  /** Adds a step that keeps `value` in a new local. */
  hold(value: ExpressionRef, type: Type): as.Local {
    const local = this.compiler.currentFlow.getTempLocal(type);
    this.add(this.set(local, value));
    return local;
  }

  compile(node: as.Expression, type: Type): ExpressionRef {
    return this.compiler.compileExpression(node, type, Constraints.ConvImplicit);
  }

  set(local: as.Local, value: ExpressionRef): ExpressionRef {
    const { module, currentFlow } = this.compiler;
    currentFlow.setLocalFlag(local.index, as.LocalFlags.Initialized);
    return module.local_set(local.index, value, local.type.isManaged);
  }

  get(local: as.Local): ExpressionRef {
    return this.compiler.module.local_get(local.index, local.type.toRef());
  }

  /** A local, as an argument for a call that the compiler is to check. */
  operand(local: as.Local): as.Expression {
    return as.Node.createCompiledExpression(this.get(local), local.type, this.at.range);
  }

  /** Calls a function of assembly/flow/place.ts, with the place as its first argument. */
  helper(name: string, args: ExpressionRef[] = [], types: Type[] | null = null): ExpressionRef {
    const { program, currentFlow } = this.compiler;
    const callee = moteFunction(program, `flow/place/${name}`, types);
    return this.call(callee, [this.get(currentFlow.lookupLocal(PLACE)!), ...args]);
  }

  call(callee: as.Function, args: ExpressionRef[]): ExpressionRef {
    return this.compiler.makeCallDirect(callee, args, this.at);
  }

  /** Calls a method or a setter, and drops what it gives. */
  send(callee: as.Function, receiver: as.Local, value: as.Local): ExpressionRef {
    const call = this.call(callee, [this.get(receiver), this.get(value)]);
    return this.compiler.currentType === Type.void ? call : this.compiler.module.drop(call);
  }

  block(steps: ExpressionRef[]): ExpressionRef {
    return this.compiler.module.flatten(steps, TypeRef.None);
  }

  /** All the steps, and then `result`, which is a `Child`. */
  finish(result: ExpressionRef): ExpressionRef {
    this.compiler.currentType = childType(this.compiler.program);
    return this.compiler.module.flatten([...this.list, result], TypeRef.I32);
  }
}
