// Writes the code that makes a component or finds it again, and hands it its props.
import * as as from "assemblyscript";
import { BinaryOp, Node, Type, UnaryOp } from "assemblyscript";
import type { ExpressionRef } from "assemblyscript";
import { report } from "../base/report.js";
import { identifier } from "../base/tree.js";
import { extendsMoteClass, isMoteClass } from "../base/classes.js";
import { childType, type Steps } from "./steps.js";
import type { Prop, Target } from "./targets.js";

export interface Given {
  prop: Prop;
  name: as.IdentifierExpression;
  value: as.Expression;
}

type Held = Map<Prop, as.Local>;

/** The `new` expressions written here. What they make is shown in place, and so is no island. */
export const placedMakings = new WeakSet<as.Expression>();

/** Adds the steps, and gives the node to show. */
export function passProps(steps: Steps, target: Target, given: Given[]): ExpressionRef {
  const { node, type, kind, setProps } = target;
  const shown = kind === "value" ? steps.hold(steps.compile(node, type.asNullable()), type) : null;
  if (setProps) return passTogether(steps, target, given, shown);

  const held: Held = new Map();
  for (const { prop, value } of given) {
    held.set(prop, steps.hold(steps.compile(value, prop.type), prop.type));
  }
  if (kind !== "function") return passChanges(steps, target, held, shown);
  const args = argumentsFor(steps, target, held, (step) => steps.add(step));
  const call = Node.createCallExpression(node, typeArgumentsOf(steps, target), args, node.range);
  return steps.compile(call, childType(steps.compiler.program));
}

/** For a class with `setProps`: one object holds them all, and nothing is compared. */
function passTogether(
  steps: Steps,
  target: Target,
  given: Given[],
  shown: as.Local | null,
): ExpressionRef {
  const { module } = steps.compiler;
  const [type] = target.setProps!.signature.parameterTypes;
  const literal = Node.createObjectLiteralExpression(
    given.map(({ name }) => name),
    given.map(({ value }) => value),
    target.node.range,
  );
  const props = steps.hold(compileLiteral(steps, literal, type), type);
  const kept = steps.hold(steps.helper("endProps"), target.type);
  const instance = shown ?? kept;
  const pass = steps.send(target.setProps!, instance, props);
  const make = shown ? 0 : steps.block(construct(steps, target, kept, [steps.operand(props)]));
  steps.add(module.if(steps.get(instance), pass, make));
  return steps.get(instance);
}

/** The compiler would want the base classes to fill their own fields, which the literal does. */
function compileLiteral(steps: Steps, literal: as.Expression, type: Type): ExpressionRef {
  const unchecked: as.Class[] = [];
  for (let base = type.getClass()!.base; base; base = base.base) {
    if (!base.didCheckFieldInitialization) unchecked.push(base);
  }
  for (const base of unchecked) base.didCheckFieldInitialization = true;
  const result = steps.compile(literal, type);
  for (const base of unchecked) base.didCheckFieldInitialization = false;
  return result;
}

/** For any other node: a prop that is as it was leaves the instance's own changes alone. */
function passChanges(
  steps: Steps,
  target: Target,
  held: Held,
  shown: as.Local | null,
): ExpressionRef {
  const { module } = steps.compiler;
  const kept = steps.hold(steps.helper("endProps"), target.type);
  const instance = shown ?? kept;
  let isNew = shown
    ? module.binary(BinaryOp.NeI32, steps.get(shown), steps.get(kept))
    : module.unary(UnaryOp.EqzI32, steps.get(kept));
  const first: ExpressionRef[] = [];
  const later: ExpressionRef[] = [];
  for (const [index, [prop, value]] of [...held].entries()) {
    const operands = [module.i32(index), steps.get(value)];
    const test = isMoteClass(prop.type, "AnyValue")
      ? steps.helper("hasValueChanged", operands)
      : steps.helper("hasChanged", operands, [prop.type]);
    const changed = steps.get(steps.hold(test, Type.bool));
    if (!prop.setter) isNew = module.binary(BinaryOp.OrI32, isNew, changed);
    else later.push(module.if(changed, steps.send(prop.setter, instance, value)));
    if (!prop.parameter) first.push(steps.send(prop.setter!, instance, value));
  }

  if (shown) {
    const pass = module.if(isNew, steps.block(first), steps.block(later));
    steps.add(module.if(steps.get(shown), pass), steps.helper("keepInstance", [steps.get(shown)]));
  } else {
    // Dropped first, so that after a trap in the constructor the next render tries again.
    const make = [...held.keys()].every(({ setter }) => setter)
      ? []
      : [steps.helper("dropInstance")];
    const args = argumentsFor(steps, target, held, (step) => make.push(step));
    make.push(...construct(steps, target, kept, args), ...first);
    steps.add(module.if(isNew, steps.block(make), steps.block(later)));
  }
  return steps.get(instance);
}

function construct(
  steps: Steps,
  target: Target,
  kept: as.Local,
  args: as.Expression[],
): ExpressionRef[] {
  const { node, type } = target;
  const making = Node.createNewExpression(typeNameOf(node), null, args, node.range);
  placedMakings.add(making);
  return [
    ...(extendsMoteClass(type, "Component") ? [] : [steps.helper("ownSetup")]),
    // A generic class takes its type arguments from the type that is expected.
    steps.set(kept, steps.compile(making, type)),
    steps.helper("keepInstance", [steps.get(kept)]),
  ];
}

function typeNameOf(node: as.Expression, next: as.TypeName | null = null): as.TypeName {
  const isMember = node instanceof as.PropertyAccessExpression;
  const name = new as.TypeName(
    isMember ? node.property : (node as as.IdentifierExpression),
    next,
    node.range,
  );
  return isMember ? typeNameOf(node.expression, name) : name;
}

/** Names the inferred type arguments of a generic function, for a call to use. */
function typeArgumentsOf(steps: Steps, { callee, node: { range } }: Target): as.TypeNode[] | null {
  const known = (steps.compiler.currentFlow.sourceFunction.contextualTypeArguments ??= new Map());
  return (
    callee?.typeArguments?.map((type) => {
      const name = `~type${known.size}`;
      known.set(name, type);
      return Node.createNamedType(typeNameOf(identifier(name, range)), null, false, range);
    }) ?? null
  );
}

/** Puts the props in the parameters' order. A call cannot skip one, so gaps get their defaults. */
function argumentsFor(
  steps: Steps,
  { props, callee, name, node }: Target,
  held: Held,
  add: (step: ExpressionRef) => void,
): as.Expression[] {
  const { compiler } = steps;
  const last = props.findLastIndex(
    (prop) => prop.parameter && (held.has(prop) || !prop.parameter.initializer),
  );
  if (last < 0) return [];
  const outer = compiler.currentFlow;
  // A default is written in the callee's file, and may read the parameters before it.
  const flow = callee ? as.Flow.createInline(outer.targetFunction, callee) : outer.fork();
  return props.slice(0, last + 1).map((prop) => {
    let local = held.get(prop);
    if (!local) {
      const { initializer } = prop.parameter!;
      const isLiteral =
        initializer?.compilesToConst || initializer?.isLiteralKind(as.LiteralKind.String);
      if (!callee && initializer && !isLiteral) {
        const text = `Give the prop '${prop.name}' too: only ${name} itself can work out its default.`;
        report(compiler.program, node.range, text);
        return Node.createCompiledExpression(compiler.module.unreachable(), prop.type, node.range);
      }
      compiler.currentFlow = flow;
      const value = initializer
        ? steps.compile(initializer, prop.type)
        : compiler.makeZero(prop.type);
      compiler.currentFlow = outer;
      add(steps.set((local = outer.getTempLocal(prop.type)), value));
    }
    flow.addScopedAlias(prop.name, prop.type, local.index);
    flow.setLocalFlag(local.index, as.LocalFlags.Initialized);
    return steps.operand(local);
  });
}
