import * as as from "assemblyscript";
import { CommonFlags, FlowFlags, Signature, Type, TypeRef } from "assemblyscript";
import { override } from "../base/hooks.js";
import { signatureToCompile } from "../inference/arrows.js";
import { resolverOf, type CompilerInternals } from "../base/internals.js";
import { fail } from "../base/intrinsics.js";
import { report } from "../base/report.js";
import { CAPTURED_THIS, capturedNames, capturedSupers } from "../base/captures.js";
import { CURRENT_CLOSURE, ClosureLayout } from "./layout.js";

/** A function expression that is being compiled. */
interface Pending {
  node: as.FunctionExpression;
  expected: as.Signature | null;
  layout: ClosureLayout;
  instance?: as.Function;
  tableIndex?: number;
}

/** Compiles a function expression that captures something to a closure object. */
export function createClosures(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  const stack: Pending[] = [];
  /** The functions that fill in default arguments, by the place in the table that they take. */
  const stubs = new Map<number, as.Function>();

  override(compiler, "compileFunctionExpression", (original, node, contextualType, constraints) => {
    const captures = findCaptures(compiler.currentFlow, node);
    const foreign = captures.find(([, local]) => local.type.isExternalReference);
    if (foreign) {
      const advice = `A closure cannot capture '${foreign[0]}', a host reference. Keep it in a global.`;
      return fail(compiler, node.range, advice, contextualType);
    }
    const expected = signatureToCompile(node, compiler.currentFlow, contextualType);
    if (expected === undefined) {
      compiler.currentType = contextualType.isReference ? contextualType : Type.i32;
      return module.unreachable();
    }
    const pending: Pending = { node, expected, layout: new ClosureLayout(compiler, captures) };
    if (!pending.layout.isEmpty && !module.getGlobal(CURRENT_CLOSURE)) {
      module.addGlobal(CURRENT_CLOSURE, TypeRef.I32, true, module.i32(0));
    }
    stack.push(pending);
    const plain = original(node, expected?.type ?? Type.auto, constraints);
    stack.pop();
    return pending.tableIndex === undefined ? plain : pending.layout.create(pending.tableIndex);
  });

  override(compiler, "compileFunctionBody", (original, instance, statements) => {
    const pending = stack.at(-1);
    if (
      pending &&
      !pending.instance &&
      pending.node.declaration.body === instance.prototype.bodyNode
    ) {
      pending.instance = instance;
      statements.push(...pending.layout.unpack(compiler.currentFlow));
    }
    return original(instance, statements);
  });

  override(compiler, "ensureRuntimeFunction", (original, instance) => {
    const pending = stack.at(-1)?.instance === instance ? stack.at(-1) : undefined;
    const table = compiler.functionTable;
    const position = table.length;
    let address = i64_new(0);
    if (pending && !pending.layout.isEmpty) {
      // A closure needs a place in the table, but no static function object.
      if (!compiler.options.importTable) module.ensureFunctionTable(as.CommonNames.DefaultTable);
      pending.tableIndex = (compiler.options.tableBase || 1) + position;
      table.push(instance);
    } else {
      address = original(instance);
    }
    if (pending) keepDefaultArguments(program, instance, pending);
    // The compiler does this too, but before it reaches overriding methods such as `render`.
    const { requiredParameters, parameterTypes, thisType } = instance.signature;
    if (table[position] === instance && !thisType && requiredParameters < parameterTypes.length) {
      const type = compiler.currentType;
      stubs.set(position, compileDefaultArguments(compiler, instance, pending?.layout));
      compiler.currentType = type;
    }
    return address;
  });

  override(compiler, "initDefaultTable", (original) => {
    for (const [position, stub] of stubs) compiler.functionTable[position] = stub;
    original();
  });

  compileCapturedSuper(compiler);
}

function findCaptures(flow: as.Flow, node: as.FunctionExpression): [string, as.Local][] {
  return (capturedNames.get(node) ?? []).flatMap((name): [string, as.Local][] => {
    let local = flow.lookupLocal(name);
    if (!local && name === CAPTURED_THIS) {
      local = flow.lookupLocal("this");
      // A constructor allocates only if it uses `this`. A call of `super` yet to come counts as
      // such a use, and would object to an earlier one.
      const owner = flow.sourceFunction.parent;
      const isDerived = owner instanceof as.Class && owner.prototype.extendsNode !== null;
      if (!isDerived || !flow.sourceFunction.is(CommonFlags.Constructor)) {
        flow.set(FlowFlags.AccessesThis);
      }
    }
    return local ? [[name, local]] : [];
  });
}

/** The compiler makes every parameter of a contextually typed function a required one. */
function keepDefaultArguments(program: as.Program, instance: as.Function, pending: Pending): void {
  if (!pending.expected) return;
  const { parameterTypes, returnType, thisType, requiredParameters, hasRest } = pending.expected;
  const optional = pending.node.declaration.signature.parameters.slice(requiredParameters);
  const defaults = optional.filter(
    ({ initializer, parameterKind }) => initializer || parameterKind === as.ParameterKind.Rest,
  ).length;
  if (defaults === 0) return;
  if (requiredParameters + defaults < parameterTypes.length) {
    const advice =
      "Give a default to every optional parameter of this function's type, or to none.";
    return report(program, pending.node.range, advice);
  }
  instance.signature = Signature.create(
    program,
    parameterTypes,
    returnType,
    thisType,
    requiredParameters,
    hasRest,
  );
}

/** Defaults run in a stub before the body, so they need the captures and must keep the global. */
function compileDefaultArguments(
  compiler: CompilerInternals,
  instance: as.Function,
  layout: ClosureLayout | undefined,
): as.Function {
  const { module } = compiler;
  const defaults = instance.prototype.functionTypeNode.parameters.map((p) => p.initializer);
  const restore = override(compiler, "compileExpression", (original, node, type, constraints) => {
    const flow = compiler.currentFlow;
    // Taken off the list, in case another pass compiles the same node again from inside.
    const position = defaults.indexOf(node);
    if (!layout || position < 0) return original(node, type, constraints);
    defaults[position] = null;
    const captures = layout.unpack(flow);
    const value = original(node, type, constraints);
    if (layout.isEmpty) return value;
    const closure = flow.getTempLocal(Type.i32).index;
    const result = flow.getTempLocal(type).index;
    const steps = [
      module.local_set(closure, module.global_get(CURRENT_CLOSURE, TypeRef.I32), false),
      ...captures,
      module.local_set(result, value, false),
      module.global_set(CURRENT_CLOSURE, module.local_get(closure, TypeRef.I32)),
      module.local_get(result, type.toRef()),
    ];
    return module.block(null, steps, type.toRef());
  });
  const stub = compiler.ensureVarargsStub(instance);
  restore();
  return stub;
}

/** In an arrow, `super` is the captured `this`, seen as its base class. */
function compileCapturedSuper(compiler: CompilerInternals): void {
  function find(node: as.Node, flow: as.Flow): { index: number; base: as.Class } | null {
    const local = capturedSupers.has(node) ? flow.lookupLocal(CAPTURED_THIS) : null;
    const base = local?.type.getClass()?.base;
    return local && base ? { index: local.index, base } : null;
  }
  override(compiler, "compileIdentifierExpression", (original, node, ...rest) => {
    const found = find(node, compiler.currentFlow);
    if (!found) return original(node, ...rest);
    compiler.currentType = found.base.type;
    return compiler.module.local_get(found.index, TypeRef.I32);
  });
  override(
    resolverOf(compiler.program),
    "lookupSuperExpression",
    (original, node, flow, ...rest) => find(node, flow)?.base ?? original(node, flow, ...rest),
  );
}
