// Expands the body of the arrow that fills a place, now that types are known.
import * as as from "assemblyscript";
import { Constraints, Node } from "assemblyscript";
import type { ExpressionRef } from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { IntrinsicCall, type Intrinsic } from "../base/intrinsics.js";
import { unparenthesized } from "../base/tree.js";
import { extendsMoteClass } from "../base/classes.js";
import { checkNames, checkRequired, checkValue } from "./checks.js";
import { passProps, type Given } from "./passing.js";
import { Steps, childType } from "./steps.js";
import { findTarget, type Target } from "./targets.js";

/** Its arguments are those of `component`. */
export const filling: Intrinsic = {
  resolve: (_, flow) => childType(flow.program),
  compile(compiler, [type, props]) {
    const literal = props as as.ObjectLiteralExpression;
    const targets: (Target | null)[] = [];
    const choice = mapArms(type, (node) => {
      const target = findTarget(compiler, node, literal);
      const arm = targets.push(target);
      const compile = (): ExpressionRef =>
        compileArm(compiler, target!, literal, targets.length > 1 ? arm : 0);
      return new IntrinsicCall({ resolve: filling.resolve, compile }, [], node.range);
    });

    const shown = targets.filter((target) => target?.kind !== "nothing");
    if (!shown.every((target) => !!target) || !checkNames(compiler.program, shown, literal)) {
      return new Steps(compiler, type).finish(compiler.module.unreachable());
    }
    return compiler.compileExpression(
      choice,
      childType(compiler.program),
      Constraints.ConvImplicit,
    );
  },
};

/** Copies a conditional, with something else in place of each thing that it may give. */
export function mapArms(
  written: as.Expression,
  map: (arm: as.Expression) => as.Expression,
): as.Expression {
  const node = unparenthesized(written);
  const choose = (test: as.Expression, yes: as.Expression, no: as.Expression): as.Expression =>
    Node.createTernaryExpression(test, mapArms(yes, map), mapArms(no, map), node.range);
  if (node instanceof as.TernaryExpression) return choose(node.condition, node.ifThen, node.ifElse);
  if (node instanceof as.BinaryExpression && node.operator === as.Token.Ampersand_Ampersand) {
    return choose(node.left, node.right, Node.createNullExpression(node.range));
  }
  return map(node);
}

/** `arm` counts from 1, and is 0 where there is no conditional. */
function compileArm(
  compiler: CompilerInternals,
  target: Target,
  literal: as.ObjectLiteralExpression,
  arm: number,
): ExpressionRef {
  const { module, program } = compiler;
  const steps = new Steps(compiler, target.node);
  if (arm) steps.add(steps.helper("enterArm", [module.i32(arm)]));
  if (target.kind === "nothing") return steps.finish(module.i32(0));

  const given = literal.names.flatMap((name, index): Given[] => {
    const prop = target.props.find((known) => known.name === name.text);
    return prop ? [{ prop, name, value: literal.values[index] }] : [];
  });
  const faults = given.filter(({ prop, value }) => !checkValue(compiler.currentFlow, prop, value));
  const isShownAsIs = target.kind === "value" && !given.length;
  if ((!isShownAsIs && !checkRequired(program, target, literal)) || faults.length) {
    return steps.finish(module.unreachable());
  }

  const result = isShownAsIs
    ? steps.compile(target.node, childType(program))
    : passProps(steps, target, given);
  const hasOwnNodes = target.kind !== "function" && extendsMoteClass(target.type, "Component");
  return steps.finish(arm && !hasOwnNodes ? steps.helper("setApart", [result]) : result);
}
