import * as as from "assemblyscript";
import { Constraints, Node, Type } from "assemblyscript";
import { override } from "../base/hooks.js";
import { annotatedType, declareLazily } from "../base/locals.js";
import type { CompilerInternals } from "../base/internals.js";
import { IntrinsicCall, fail, typeOf, type Intrinsic } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { assign, declare, identifier, member, unparenthesized, variable } from "../base/tree.js";
import type { Binding, Use } from "../base/captures.js";
import { abortUndeclared, construct, runtimeClass } from "../base/closure-runtime.js";
import { variableUses } from "../syntax/misses.js";

/** The expressions that read a boxed variable. */
const boxReads = new WeakSet<as.Node>();

/**
 * A closure copies what it captures. A variable for which a copy could go stale moves into a box
 * on the heap, and the closure copies the box.
 */
export function boxIfNeeded(program: as.Program, binding: Binding): void {
  const { name, declaration } = binding;
  if (!binding.isCaptured || !declaration) return;
  if (binding.escapesBlock) {
    const advice = `A closure cannot capture this 'var'. Declare '${name}' once, with 'let'.`;
    return report(program, declaration.name.range, advice);
  }
  const isUnassigned = declaration instanceof as.VariableDeclaration && !declaration.initializer;
  if (!binding.changesAfterCapture && !binding.capturedEarlyBy && !isUnassigned) return;

  binding.name = `${name}~box`;
  for (const use of binding.uses) {
    // Default arguments run before the body has made the box.
    if (!use.inParameters) use.slot.replace(access(binding, name, use, isUnassigned));
    else if (binding.firstCapture < binding.scope.frame.bodyStart) {
      const advice = `A default argument cannot capture '${name}', which is reassigned. Assign to a copy of it instead.`;
      report(program, use.slot.node.range, advice);
    }
  }
  if (declaration instanceof as.ParameterNode) boxParameter(binding, declaration);
  else if (binding.capturedEarlyBy) boxEarlyVariable(binding, declaration);
  else boxVariable(binding, declaration);
}

function access(binding: Binding, name: string, use: Use, isUnassigned: boolean): as.Expression {
  const { range } = use.slot.node;
  let box: as.Expression = identifier(binding.name, range);
  if (use.isEarly && binding.capturedEarlyBy) box = new IntrinsicCall(declared(name), [box], range);
  let value: as.Expression = member(box, "value");
  if (isUnassigned && !use.isWrite) value = new IntrinsicCall(assigned, [value], range);
  boxReads.add(value);
  const missable = variableUses.get(use.slot.node);
  if (missable) variableUses.set(value, missable);
  return value;
}

function boxParameter(binding: Binding, { name }: as.ParameterNode): void {
  const owner = binding.scope.frame.declaration!;
  if (owner.body instanceof as.ExpressionStatement) {
    const { expression, range } = owner.body;
    owner.body = Node.createBlockStatement([Node.createReturnStatement(expression, range)], range);
  }
  const box = new IntrinsicCall(newBox(null), [identifier(name.text, name.range)], name.range);
  (owner.body as as.BlockStatement).statements.unshift(declare(variable(binding.name, box)));
}

function boxVariable(binding: Binding, declaration: as.VariableDeclaration): void {
  const { type, initializer } = declaration;
  const { range } = declaration.name;
  declaration.name = identifier(binding.name, range);
  declaration.type = null;
  declaration.initializer = new IntrinsicCall(
    newBox(type),
    initializer ? [initializer] : [],
    range,
  );

  const { loop } = binding;
  if (!loop || declaration.is(as.CommonFlags.Const)) return;
  // As in JavaScript, each iteration starts with a copy of the last one's variable.
  const renew = (): as.Expression => {
    const value = member(identifier(binding.name, range), "value");
    return assign(identifier(binding.name, range), new IntrinsicCall(newBox(type), [value], range));
  };
  const steps = loop.incrementor ? [renew(), loop.incrementor] : [renew()];
  loop.incrementor = Node.createCommaExpression(steps, range);
  if (binding.isCapturedInLoopInitializer) {
    const { declarations } = loop.initializer as as.VariableStatement;
    declarations.push(variable(`${binding.name}~first`, renew()));
  }
}

/** Makes the box above the closure that needs it, and fills it at the declaration. */
function boxEarlyVariable(binding: Binding, declaration: as.VariableDeclaration): void {
  const statements = binding.statements!;
  const { initializer } = declaration;
  const { range } = declaration.name;
  const field = (name: string): as.Expression => member(identifier(binding.name, range), name);
  const steps: as.Expression[] = initializer ? [assign(field("value"), initializer)] : [];
  if (binding.uses.some((use) => use.isEarly)) {
    steps.push(assign(field("declared"), Node.createTrueExpression(range)));
  }

  const box = new IntrinsicCall(newLateBox(declaration, statements), [], range);
  const home = statements.find(
    (node): node is as.VariableStatement =>
      node instanceof as.VariableStatement && node.declarations.includes(declaration),
  )!;
  // The statement itself stays, because it may be where another variable's box belongs.
  home.declarations = [];
  statements.splice(statements.indexOf(home) + 1, 0, ...steps.map(Node.createExpressionStatement));
  const first = statements.indexOf(binding.capturedEarlyBy!);
  statements.splice(first, 0, declare(variable(binding.name, box)));
}

function newBox(annotation: as.TypeNode | null): Intrinsic {
  return {
    resolve([value], flow) {
      const type = annotation ? annotatedType(annotation, flow) : value && typeOf(value, flow);
      return type && type !== Type.void ? runtimeClass(flow.program, "Box", [type]).type : null;
    },
    compile(compiler, [value]) {
      const at = (value as as.Expression | undefined) ?? annotation!;
      const flow = compiler.currentFlow;
      let type = annotation && annotatedType(annotation, flow, as.ReportMode.Report);
      let initial: as.ExpressionRef = 0;
      if (value) {
        const constraints = type ? Constraints.ConvImplicit : Constraints.None;
        initial = compiler.compileExpression(value, type ?? Type.auto, constraints);
        type ??= compiler.currentType;
      }
      if (!type || type === Type.void) return fail(compiler, at.range, "A value is needed here.");
      const box = runtimeClass(compiler.program, "Box", [type]);
      return construct(compiler, box, initial || compiler.makeZero(type), at);
    },
  };
}

function newLateBox(declaration: as.VariableDeclaration, statements: as.Statement[]): Intrinsic {
  const { name, type: annotation, initializer } = declaration;
  function valueType(outer: as.Flow, mode?: as.ReportMode): Type | null {
    if (annotation) return annotatedType(annotation, outer, mode);
    // The initialiser may mention variables that the compiler has not reached yet.
    const flow = outer.fork();
    declareLazily(statements, flow, (other) => !outer.getScopedLocal(other));
    const type = initializer && typeOf(initializer, flow);
    return type === Type.void ? null : type;
  }
  return {
    resolve(_, flow) {
      const type = valueType(flow);
      return type && runtimeClass(flow.program, "LateBox", [type]).type;
    },
    compile(compiler) {
      const type = valueType(compiler.currentFlow, as.ReportMode.Report);
      const box = runtimeClass(compiler.program, "LateBox", [type ?? Type.i32]);
      if (type) return construct(compiler, box, compiler.makeZero(type), name);
      return fail(compiler, name.range, needsAnnotation(name.text, initializer), box.type);
    },
  };
}

/** The error for a variable whose type is needed before its initialiser can be compiled. */
export function needsAnnotation(name: string, initializer: as.Expression | null): string {
  const advice =
    initializer instanceof as.FunctionExpression
      ? "Annotate its parameters and its return type."
      : `Add a type annotation, as in 'const ${name}: Element = …'.`;
  return `A function uses '${name}' before its type is known. ${advice}`;
}

/** Gives the box, or traps if the variable's declaration has not run. */
function declared(name: string): Intrinsic {
  return {
    resolve: ([box], flow) => typeOf(box, flow),
    compile(compiler, [box]) {
      const isDeclared = compiler.compileExpression(member(box, "declared"), Type.bool);
      const abort = abortUndeclared(compiler, name, box);
      return compiler.module.if(isDeclared, compiler.compileExpression(box, Type.auto), abort);
    },
  };
}

/** Reads a variable declared without a value, and traps on an object that is still missing. */
const assigned: Intrinsic = {
  resolve: ([value], flow) => typeOf(value, flow),
  compile(compiler, [node]) {
    const value = compiler.compileExpression(node, Type.auto);
    const type = compiler.currentType;
    const mustExist = type.isReference && !type.isNullableReference;
    return mustExist ? compiler.makeRuntimeNonNullCheck(value, type, node) : value;
  },
};

/**
 * Any call could set a boxed variable to null, so `if (x)` proves nothing about a later read.
 * TypeScript accepts such code, so accept it too, and check where an object is needed.
 */
export function checkBoxedNullsAtRunTime(compiler: CompilerInternals): void {
  const isBoxRead = (node: as.Node): boolean => {
    const inner = unparenthesized(node);
    return inner instanceof as.TernaryExpression
      ? isBoxRead(inner.ifThen) || isBoxRead(inner.ifElse)
      : boxReads.has(inner);
  };
  override(compiler, "convertExpression", (original, value, from, to, explicit, node) => {
    const dropsNull = from.isNullableReference && to.isReference && !to.isNullableReference;
    if (!dropsNull || explicit || !isBoxRead(node))
      return original(value, from, to, explicit, node);
    const checked = compiler.makeRuntimeNonNullCheck(value, from, node);
    return compiler.convertExpression(checked, from.nonNullableType, to, explicit, node);
  });
}
