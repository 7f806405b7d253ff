// Sorts AssemblyScript's types by how their values cross to JavaScript and back.
import * as as from "assemblyscript";
import { shapeOf as jsonShapeOf } from "../../transform/json/shapes.js";
import { shortName } from "../../transform/base/type-names.js";
import { fieldsOf, isMoteClass } from "../../transform/base/classes.js";
import { isStandardLibrary } from "../../transform/base/origins.js";

export interface Parameter {
  name: string;
  shape: Shape;
}

export interface Field extends Parameter {
  offset: number;
}

export interface Signature {
  parameters: Parameter[];
  /** Absent for `void`. */
  result?: Shape;
}

export type Scalar =
  { kind: "number" | "bigint"; format: "Int" | "Uint" | "Float"; size: number } | { kind: "bool" };

export type ObjectShape = {
  kind: "object";
  name: string;
  classId: number;
  size: number;
  fields: Field[];
};

export type ListShape = { kind: "array" | "staticArray"; classId: number; item: Shape };

/** `id` tells this type of function from the app's others. */
export type FunctionShape = { kind: "function"; id: number; types: as.Type[] } & Signature;

export type Shape =
  | Scalar
  | ObjectShape
  | ListShape
  | FunctionShape
  | { kind: "string" | "buffer" | "handle" | "ref" | "value" }
  | { kind: "view"; name: string; classId: number }
  | { kind: "nullable"; inner: Shape };

/** assembly/interop/functions.ts has a pair of functions for each number up to this. */
const MAX_CALLBACK_PARAMETERS = 4;

const VIEWS = /^(Uint8Clamped|(Int|Uint)(8|16|32|64)|Float(32|64))Array$/;

/** Says which part of a type cannot cross. */
export class Unconvertible extends Error {}

/** Finds the shapes of one program's types. Equal types share one shape. */
export class Shapes {
  private known = new Map<string, Shape>();
  private functions = 0;

  /** `subject` names what has the type, for the error. Only Mote's own imports take a `Value`. */
  of(type: as.Type, subject: string, takesValues = false): Shape {
    const before = new Map(this.known);
    try {
      return this.find(type, subject, takesValues);
    } catch (error) {
      // A class is listed before its fields are known to be convertible.
      this.known = before;
      throw error;
    }
  }

  ofFunction(instance: as.Function, takesValues = false): Signature {
    const { returnType } = instance.signature;
    return {
      parameters: this.ofParameters(instance, takesValues),
      result: returnType === as.Type.void ? undefined : this.of(returnType, "its result"),
    };
  }

  ofParameters(instance: as.Function, takesValues = false): Parameter[] {
    return instance.signature.parameterTypes.map((type, index) => {
      const name = instance.getParameterName(index);
      return { name, shape: this.of(type, `its parameter ${name}`, takesValues) };
    });
  }

  private find(type: as.Type, subject: string, takesValues = false): Shape {
    const key = `${takesValues} ${type.toString()}`;
    const shape = this.known.get(key) ?? this.make(type, subject, takesValues, key);
    this.known.set(key, shape);
    return shape;
  }

  private make(type: as.Type, subject: string, takesValues: boolean, key: string): Shape {
    if (takesValues && isMoteClass(type, "AnyValue")) return { kind: "value" };
    if (type.isNullableReference) {
      return { kind: "nullable", inner: this.find(type.nonNullableType, subject) };
    }
    if (type.isBooleanValue) return { kind: "bool" };
    if (type.isFloatValue) return { kind: "number", format: "Float", size: type.byteSize };
    if (type.isIntegerValue) {
      const format = type.isSignedIntegerValue ? "Int" : "Uint";
      return { kind: type.byteSize === 8 ? "bigint" : "number", format, size: type.byteSize };
    }
    if (type.signatureReference) return this.makeFunction(type, subject);
    if (isMoteClass(type, "Ref")) return { kind: "ref" };
    if (isMoteClass(type, "Handle")) return { kind: "handle" };

    const instance = type.getClass();
    if (!instance) return refuse(type, subject);
    const { id: classId, prototype } = instance;
    const { name } = prototype;
    if (isStandardLibrary(instance.declaration.range.source)) {
      if (name === "String") return { kind: "string" };
      if (name === "ArrayBuffer") return { kind: "buffer" };
      // JavaScript calls its arrays of 64-bit integers `BigInt64Array` and `BigUint64Array`.
      const viewName = name.replace(/^(Int|Uint)64/, "Big$&");
      if (VIEWS.test(name)) return { kind: "view", classId, name: viewName };
      if (name !== "Array" && name !== "StaticArray") return refuse(type, subject);
      const item = this.find(instance.typeArguments![0], `an item of ${subject}`, takesValues);
      return { kind: name === "Array" ? "array" : "staticArray", classId, item };
    }
    if (jsonShapeOf(type)?.kind !== "Object") return refuse(type, subject);

    const size = instance.nextMemoryOffset;
    const shape: ObjectShape = { kind: "object", name, classId, size, fields: [] };
    this.known.set(key, shape);
    shape.fields = fieldsOf(instance).map((field) => ({
      name: field.name,
      offset: field.memoryOffset,
      shape: this.find(field.type, `the field ${name}.${field.name}`),
    }));
    return shape;
  }

  private makeFunction(type: as.Type, subject: string): Shape {
    const { parameterTypes, returnType, thisType, hasRest } = type.signatureReference!;
    if (thisType || hasRest) return refuse(type, subject);
    if (parameterTypes.length > MAX_CALLBACK_PARAMETERS) {
      throw new Unconvertible(
        `${subject} takes more than ${MAX_CALLBACK_PARAMETERS} parameters. Group them in a class`,
      );
    }
    return {
      kind: "function",
      id: this.functions++,
      types: [returnType, ...parameterTypes],
      parameters: parameterTypes.map((parameter, index) => ({
        name: `argument ${index + 1}`,
        shape: this.find(parameter, `a parameter of ${subject}`),
      })),
      result:
        returnType === as.Type.void ? undefined : this.find(returnType, `the result of ${subject}`),
    };
  }
}

function refuse(type: as.Type, subject: string): never {
  const name = shortName(type);
  throw new Unconvertible(
    `${subject} has the type ${name}, which is not converted. Use numbers, bools, strings, ` +
      "arrays, plain classes, functions, Ref or Handle",
  );
}

export function isScalar(shape: Shape): shape is Scalar {
  return shape.kind === "number" || shape.kind === "bigint" || shape.kind === "bool";
}

/** The shapes that are converted together with `shape`. */
export function partsOf(shape: Shape): Shape[] {
  if (shape.kind === "nullable") return [shape.inner];
  if (shape.kind === "object") return shape.fields.map((field) => field.shape);
  return "item" in shape ? [shape.item] : [];
}

/** Whether a value of this shape can hold another, at any depth. */
export function containsItself(shape: Shape): boolean {
  const reached = new Set(partsOf(shape));
  for (const part of reached) for (const inner of partsOf(part)) reached.add(inner);
  return reached.has(shape);
}
