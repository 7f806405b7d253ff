// Follows a compile, and notes where the app makes components and what it gives to `island`.
import * as as from "assemblyscript";
import { placedMakings } from "../components/passing.js";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { calleeOf, elementOf, moteName } from "../base/lookup.js";
import { typeOf } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { asMethodCall, isName, unparenthesized } from "../base/tree.js";
import { elementMethod, extendsMoteClass } from "../base/classes.js";
import { isAppSource } from "../base/origins.js";
import type { Usage } from "./usage.js";

export const ISLAND = moteName("islands/island/island");

interface Sighting {
  /** The class that the code is in. */
  within: as.Class | null;
}

export interface GivenArgument {
  node: as.Expression;
  /** The type and the name are those of the parameter. */
  type: as.Type;
  name: string;
  /** The top-level variable that the argument is, if it is one. */
  variable?: as.Global;
}

/** A `new` of a component. */
export interface Making extends Sighting {
  node: as.NewExpression;
  type: as.Class;
  args: GivenArgument[];
  /** The top-level variable that it initialises. */
  variable?: as.Global;
}

interface Assignment extends Sighting {
  owner: as.Class;
  name: string;
  type: as.Type;
  range: as.Range;
}

/** Calls `wrap` for the constructor's call of each `new` in the app. `operands` starts with `this`. */
export function onMaking(
  compiler: CompilerInternals,
  wrap: (
    node: as.NewExpression,
    constructor: as.Function,
    operands: as.ExpressionRef[],
    call: (operands: as.ExpressionRef[]) => as.ExpressionRef,
  ) => as.ExpressionRef,
): void {
  override(compiler, "makeCallDirect", (original, callee, operands, at, ...rest) => {
    const isMaking =
      at instanceof as.NewExpression &&
      isAppSource(at.range.source) &&
      callee.is(as.CommonFlags.Constructor) &&
      // A class with no constructor calls its base's on behalf of the same node.
      compiler.currentFlow.targetFunction !== callee &&
      as.isConstZero(operands![0]);
    if (!isMaking) return original(callee, operands, at, ...rest);
    return wrap(at, callee, operands!, (given) => original(callee, given, at, ...rest));
  });
}

export function parameterName(constructor: as.Function, index: number): string {
  return constructor.prototype.functionTypeNode.parameters[index].name.text;
}

export class Sightings {
  readonly makings: Making[] = [];
  /** Each `new` that is written as the argument of `island`. */
  readonly direct = new Set<as.Expression>();
  /** Each that is written as a child, and so is no island. */
  readonly placed = new Set<as.Expression>();
  /** Every other argument of `island`. */
  readonly held: (Sighting & { type: as.Class | null; range: as.Range })[] = [];
  /** Of a component's fields, from outside it. */
  readonly assignments: Assignment[] = [];

  constructor(
    private readonly compiler: CompilerInternals,
    usage: Usage,
  ) {
    override(compiler, "compileCallExpression", (original, call, ...rest) => {
      const adds = asMethodCall(call)?.name === "add" && calleeOf(compiler, call);
      if (adds && adds.internalName === elementMethod("add")) {
        for (const child of call.args) this.placed.add(child);
      }
      return original(call, ...rest);
    });
    override(compiler, "compileCallDirect", (original, callee, args, ...rest) => {
      const result = original(callee, args, ...rest);
      if (callee.internalName === ISLAND && args.length) this.noteIsland(args[0]);
      return result;
    });
    override(compiler, "compileIdentifierExpression", (original, node, ...rest) => {
      if (elementOf(node, compiler.currentFlow)?.internalName === ISLAND) {
        report(
          compiler.program,
          node.range,
          "Call island() with its component: (item) => island(item).",
        );
      }
      return original(node, ...rest);
    });
    override(compiler, "compileBinaryExpression", (original, node, ...rest) => {
      if (node.operator === as.Token.Equals) this.noteAssignment(node);
      return original(node, ...rest);
    });
    onMaking(compiler, (node, constructor, operands, call) => {
      const type = constructor.getBoundClassOrInterface()!;
      if (placedMakings.has(node)) this.placed.add(node);
      if (extendsMoteClass(type.type, "Component")) {
        const args = operands.slice(1).map((_, index) => this.argumentOf(node, constructor, index));
        const { initialising } = usage;
        const variable = initialising?.initializerNode === node ? initialising : undefined;
        this.makings.push({ node, type, args, variable, within: this.enclosingClass() });
      }
      return call(operands);
    });
  }

  private argumentOf(
    making: as.NewExpression,
    constructor: as.Function,
    index: number,
  ): GivenArgument {
    const { parameterTypes, hasRest } = constructor.signature;
    const isRest = hasRest && index === parameterTypes.length - 1;
    const node = isRest ? making : unparenthesized(making.args[index]);
    const named = isName(node) ? elementOf(node, this.compiler.currentFlow) : null;
    const variable = named instanceof as.Global ? named : undefined;
    return { node, type: parameterTypes[index], name: parameterName(constructor, index), variable };
  }

  private noteIsland(written: as.Expression): void {
    const node = unparenthesized(written);
    if (node instanceof as.NewExpression) {
      this.direct.add(node);
    } else if (node instanceof as.TernaryExpression) {
      this.noteIsland(node.ifThen);
      this.noteIsland(node.ifElse);
    } else {
      const type = typeOf(node, this.compiler.currentFlow)?.getClass() ?? null;
      this.held.push({ type, range: node.range, within: this.enclosingClass() });
    }
  }

  private noteAssignment({ left, right }: as.BinaryExpression): void {
    if (!(left instanceof as.PropertyAccessExpression) || !isAppSource(left.range.source)) return;
    if (left.expression.kind === as.NodeKind.This || right.kind === as.NodeKind.Null) return;
    const flow = this.compiler.currentFlow;
    const owner = typeOf(left.expression, flow)?.getClass();
    const field = owner?.getMember(left.property.text);
    if (!owner || !extendsMoteClass(owner.type, "Component")) return;
    if (!(field instanceof as.PropertyPrototype) || !field.instance?.isField) return;
    const { name, type } = field.instance;
    this.assignments.push({ owner, name, type, range: left.range, within: this.enclosingClass() });
  }

  private enclosingClass(): as.Class | null {
    let element: as.Element = this.compiler.currentFlow.sourceFunction;
    while (!(element instanceof as.Class) && element.parent !== element) element = element.parent;
    return element instanceof as.Class ? element : null;
  }
}
