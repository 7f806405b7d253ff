// Sorts types by how their values cross from the server to an island.
import * as as from "assemblyscript";
import { KEPT } from "../../../glue/shared/state-layout.js";
import { type IslandPlan, findType } from "./plan.js";
import {
  DATE,
  extendsMoteClass,
  fieldsOf,
  isMoteClass,
  itemTypeOf,
  lineageOf,
  moteClassName,
} from "../base/classes.js";
import { isAppElement, isStandardLibrary } from "../base/origins.js";

const SIGNAL = moteClassName("Signal");

/** The classes that are not the app's, and whose fields are still all there is to them. */
const TRANSPARENT = [SIGNAL, moteClassName("Readable"), moteClassName("Store"), DATE];

/** assembly/islands/ has `save<kind>` and `restore<kind>` for each collection. */
export type Shape =
  | { kind: "Scalar" | "Opaque" }
  | { kind: "List" | "Map" | "Set"; typeArguments: as.Type[]; items: as.Type[] }
  | { kind: "Object"; classes: as.Class[] };

export function shapeOf(type: as.Type, plan: IslandPlan): Shape {
  if (type.isIntegerValue || type.isFloatValue) return { kind: "Scalar" };
  const instance = type.getClass();
  if (!instance || type.isUnmanaged) return { kind: "Opaque" };
  const { program, prototype } = instance;
  if (instance === program.stringInstance) return { kind: "Scalar" };
  if (prototype === program.mapPrototype || prototype === program.setPrototype) {
    const items = instance.typeArguments!;
    const kind = items.length === 2 ? "Map" : "Set";
    return items.every(isTraceable) ? { kind, typeArguments: items, items } : { kind: "Opaque" };
  }
  if (isStandardLibrary(instance.declaration.range.source) && instance.isArrayLike) {
    const item = itemTypeOf(type)!;
    if (!isTraceable(item)) return { kind: "Opaque" };
    return { kind: "List", typeArguments: [instance.type, item], items: [item] };
  }
  const names = plan.subclasses.get(instance.internalName) ?? [];
  const classes = names.map((name) => findType(program, name).getClass()!);
  return classes.length ? { kind: "Object", classes } : { kind: "Opaque" };
}

/** Whether a walk may hold on to such a value. */
export function isTraceable(type: as.Type): boolean {
  return (
    type.isIntegerValue || type.isFloatValue || (type.isInternalReference && !type.isUnmanaged)
  );
}

export function isTransparent(instance: as.Class): boolean {
  return isAppElement(instance) || TRANSPARENT.includes(instance.prototype.internalName);
}

/** Whether zeroed memory and its fields make a whole object. */
export function canCopy(instance: as.Class): boolean {
  return extendsMoteClass(instance.type, "Signal") || lineageOf(instance).every(isTransparent);
}

export interface StateField {
  role: "Field" | "Signal" | "Id";
  name: string;
  type: as.Type;
  offset: number;
  /** For errors. It is empty for a signal's value, which goes by the signal's place. */
  place: string;
}

/** Signals come first, so that what their effects write is then set right. */
export function stateOf(instance: as.Class): StateField[] {
  const fields = fieldsOf(instance).flatMap((field): StateField[] => {
    const { type, memoryOffset: offset, name } = field;
    const owner = field.getBoundClassOrInterface()!;
    const path = owner.prototype.internalName;
    if (!isTraceable(type) || name.endsWith(KEPT)) return [];
    if (path === SIGNAL) return [{ role: "Signal", name, type, offset, place: "" }];
    if (isMoteClass(owner.type, "Component") && name === "__id") {
      return [{ role: "Id", name, type, offset, place: "" }];
    }
    if (!isAppElement(owner) && path !== DATE) return [];
    return [
      { role: "Field", name, type, offset, place: `the field ${owner.prototype.name}.${name}` },
    ];
  });
  const rank = ({ type }: StateField): number => Number(!extendsMoteClass(type, "Signal"));
  return fields.sort((a, b) => rank(a) - rank(b));
}

/** `type` and every type inside it, each with the field that first led to it. */
export function typesIn(type: as.Type, plan: IslandPlan): Map<as.Type, string> {
  const found = new Map([[type.nonNullableType, ""]]);
  const add = (inner: as.Type, place: string): void => {
    if (!found.has(inner.nonNullableType)) found.set(inner.nonNullableType, place);
  };
  for (const [outer, place] of found) {
    const shape = shapeOf(outer, plan);
    if ("items" in shape) for (const item of shape.items) add(item, place);
    if (shape.kind !== "Object") continue;
    for (const instance of shape.classes) {
      add(instance.type, place);
      for (const field of stateOf(instance)) add(field.type, field.place || place);
    }
  }
  return found;
}

/** Whether a value of this type can be copied, if all that is inside it can. */
export function isCopyable(type: as.Type, plan: IslandPlan): boolean {
  const shape = shapeOf(type, plan);
  return shape.kind === "Object" ? shape.classes.every(canCopy) : shape.kind !== "Opaque";
}
