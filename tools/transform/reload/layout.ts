// Describes the app's classes for glue/browser/reload.ts.
import * as as from "assemblyscript";
import { KEPT } from "../../../glue/shared/state-layout.js";
import type { ClassLayout, FieldLayout, SlotType } from "../../../glue/shared/state-layout.js";
import { isMarkupComponent } from "./script-variables.js";
import { DATE, extendsMoteClass, fieldsOf, lineageOf, moteClassName } from "../base/classes.js";
import { isAppElement, isMoteSource } from "../base/origins.js";

const POINTER_SIZE = 4;

/** The classes that hold a captured variable. */
const BOX = /^~lib\/~mote\/closure\/(Late)?Box$/;

/** The built-in classes that plain data may be, or extend. */
const PLAIN_BASES = [
  DATE,
  moteClassName("Component"),
  moteClassName("Signal"),
  moteClassName("Store"),
];

export function slotType(type: as.Type): SlotType {
  if (type.isReference) return type.isManaged && type.classReference ? "object" : "opaque";
  if (type.isFloatValue) return type.byteSize === 4 ? "Float32" : "Float64";
  if (!type.isIntegerValue) return "opaque";
  const sign = type.isSignedIntegerValue ? "Int" : "Uint";
  return type.byteSize === 8 ? `Big${sign}64` : (`${sign}${type.byteSize * 8}` as SlotType);
}

function alignTo(offset: number, size: number): number {
  return Math.ceil(offset / size) * size;
}

/** An item of a list, or the key and value of an entry. */
function itemLayout(types: as.Type[]): Pick<ClassLayout, "fields" | "size"> {
  let size = 0;
  const fields = types.map((type): FieldLayout => {
    const offset = alignTo(size, type.byteSize);
    size = offset + type.byteSize;
    return { name: "", type: slotType(type), offset };
  });
  return { fields, size };
}

function builtInLayout(instance: as.Class): Pick<ClassLayout, "kind" | "fields" | "size"> | null {
  const { program, prototype } = instance;
  const types = instance.typeArguments ?? [];
  if (prototype === program.arrayPrototype) return { kind: "array", ...itemLayout(types) };
  if (prototype === program.staticArrayPrototype) return { kind: "inline", ...itemLayout(types) };
  if (instance === program.arrayBufferInstance) {
    return { kind: "inline", ...itemLayout([as.Type.u8]) };
  }
  if (instance.base === program.arrayBufferViewInstance && instance.isBuiltinArray) {
    return { kind: "view", ...itemLayout([instance.getArrayValueType()]) };
  }
  if (prototype !== program.mapPrototype && prototype !== program.setPrototype) return null;
  const { fields, size } = itemLayout([...types, as.Type.u32]);
  const widest = Math.max(POINTER_SIZE, ...types.map((type) => type.byteSize));
  return { kind: "table", fields, size: alignTo(size, widest) };
}

/** Whether the constructor only calls `super` and sets fields. */
function onlySetsFields(instance: as.Class): boolean {
  const body = instance.prototype.constructorPrototype?.bodyNode;
  const text = body?.range.toString().replace(/\/\/.*|\/\*[^]*?\*\//g, "") ?? "{}";
  return /^\{(\s*(super\(|this\.\w+\s*=)[^;{}]*;?)*\s*\}$/.test(text);
}

function objectLayout(instance: as.Class): Omit<ClassLayout, "name" | "label"> | null {
  const lineage = lineageOf(instance);
  const builtIn = lineage.find((each) => !isAppElement(each));
  if (builtIn && !PLAIN_BASES.includes(builtIn.prototype.internalName)) return null;

  const fields = fieldsOf(instance).filter(
    (field) =>
      field.name === "__value" ||
      !isMoteSource(field.getBoundClassOrInterface()!.declaration.range.source),
  );
  const isComponent = extendsMoteClass(instance.type, "Component");
  return {
    kind: extendsMoteClass(instance.type, "Signal") ? "signal" : "object",
    shape: fields
      .map(({ name, type }) => `${name}: ${type.toString()}`)
      .sort()
      .join(),
    // By name, so that the order in the source does not matter.
    fields: fields
      .map(({ name, type, memoryOffset: offset }) => ({ name, type: slotType(type), offset }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
    size: instance.nextMemoryOffset,
    needsConstructor: isComponent && !lineage.filter(isAppElement).every(onlySetsFields),
  };
}

/** What a script declares is found again by name, so its component has no shape to keep. */
function scriptLayout(instance: as.Class): Omit<ClassLayout, "name" | "label"> | null {
  const isBox = BOX.test(instance.prototype.internalName);
  if (!isBox && !isMarkupComponent(instance)) return null;
  const fields = fieldsOf(instance)
    .filter(({ name }) => (isBox ? name === "value" : name.endsWith(KEPT)))
    .map(({ name, type, memoryOffset: offset }) => ({
      name: isBox ? "__value" : name.slice(0, -KEPT.length),
      type: slotType(type),
      offset,
    }));
  const size = instance.nextMemoryOffset;
  return { kind: "object", shape: "", fields, size, needsConstructor: true };
}

export function classLayout(instance: as.Class): ClassLayout | undefined {
  const names = { name: instance.internalName, label: instance.prototype.name };
  const builtIn = builtInLayout(instance);
  if (builtIn) return { ...names, shape: "", ...builtIn };
  const object =
    instance !== instance.program.objectInstance &&
    (scriptLayout(instance) ?? objectLayout(instance));
  return object ? { ...names, ...object } : undefined;
}
