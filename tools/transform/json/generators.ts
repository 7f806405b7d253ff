// The code behind each function of assembly/json/generated.ts.
import * as as from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { callMote } from "../base/lookup.js";
import { report } from "../base/report.js";
import { fieldsOf } from "../base/classes.js";
import { initializerMethod } from "./initializers.js";
import { explainUnsupported, shapeOf } from "./shapes.js";

/** One call of a generated function. */
export interface Request {
  compiler: CompilerInternals;
  call: as.CallExpression;
  /** The call's type argument. */
  type: as.Type;
  /** The app's own call that led here, which is where an error belongs. */
  origin: as.Range;
}

export function readAs(request: Request): as.ExpressionRef {
  const { type } = request;
  const shape = shapeOf(type);
  if (!shape) return refuse(request);
  return type.isNullableReference
    ? callLibrary(request, "json/reader/readNullable", [type.nonNullableType])
    : callLibrary(request, `json/reader/read${shape.kind}`, shape.typeArguments);
}

export function writeAs(request: Request): as.ExpressionRef {
  const shape = shapeOf(request.type);
  if (!shape) return refuse(request);
  const path = `json/writer/write${shape.kind}`;
  return callLibrary(request, path, shape.typeArguments, argumentOf(request));
}

export function allocate({ compiler, type }: Request): as.ExpressionRef {
  return compiler.makeAllocation(type.getClass()!);
}

export function readFields(request: Request): as.ExpressionRef {
  const { compiler, call } = request;
  // An initialiser may read the fields that a constructor sets before it.
  const fields = supportedFields(request).sort((a, b) => rank(a) - rank(b));
  const steps = fields.map((field) => {
    const name = (): as.ExpressionRef => compiler.ensureStaticString(field.name);
    let value = callLibrary(request, "json/reader/readField", [field.type], name());
    const initializer = initializerMethod(compiler, field);
    if (initializer) {
      const isGiven = callLibrary(request, "json/reader/hasField", null, name());
      const initial = compiler.makeCallDirect(initializer, [argumentOf(request)], call);
      value = compiler.module.if(isGiven, value, initial);
    }
    return compiler.makeCallDirect(field.setterInstance!, [argumentOf(request), value], call);
  });
  return compiler.module.block(null, steps);
}

export function writeFields(request: Request): as.ExpressionRef {
  const { compiler } = request;
  const steps = supportedFields(request).map((field) => {
    const name = compiler.ensureStaticString(field.name);
    const operands = [name, argumentOf(request), compiler.module.i32(field.memoryOffset)];
    return callLibrary(request, "json/writer/writeField", [field.type], ...operands);
  });
  return compiler.module.block(null, steps);
}

/** A constructor sets its parameter fields first, and then the others in order. */
function rank(field: as.Property): number {
  return Number(field.prototype.parameterIndex < 0);
}

/** Reports the fields that it leaves out. */
function supportedFields({ compiler, type }: Request): as.Property[] {
  const instance = type.getClass()!;
  return fieldsOf(instance).filter((field) => {
    if (shapeOf(field.type)) return true;
    const subject = `The field '${field.name}' of class '${instance.prototype.name}'`;
    report(compiler.program, field.identifierNode.range, explainUnsupported(subject, field.type));
    return false;
  });
}

function refuse({ compiler, type, origin }: Request): as.ExpressionRef {
  report(compiler.program, origin, explainUnsupported("This value", type));
  return compiler.module.unreachable();
}

/** For fields, this is compiled once for each, so there the argument must be a plain variable. */
function argumentOf({ compiler, call, type }: Request): as.ExpressionRef {
  const constraints = as.Constraints.ConvImplicit | as.Constraints.MustWrap;
  return compiler.compileExpression(call.args[0], type, constraints);
}

function callLibrary(
  { compiler, call }: Request,
  path: string,
  typeArguments: as.Type[] | null,
  ...operands: as.ExpressionRef[]
): as.ExpressionRef {
  return callMote(compiler, call, path, typeArguments, ...operands);
}
