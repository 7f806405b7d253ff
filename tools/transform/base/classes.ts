// What passes ask about a type's class.
import * as as from "assemblyscript";
import { moteName } from "./lookup.js";

const MOTE_CLASSES = {
  AnyValue: "base/value/AnyValue",
  Component: "dom/component/Component",
  Context: "flow/context/Context",
  Element: "dom/element/Element",
  Handle: "interop/handle/Handle",
  Node: "dom/node/Node",
  Readable: "signals/signal/Readable",
  Ref: "dom/ref/Ref",
  Router: "router/router/Router",
  Routes: "router/routes/Routes",
  Signal: "signals/signal/Signal",
  Store: "signals/store/Store",
};

type MoteClass = keyof typeof MOTE_CLASSES;

export const DATE = "~lib/date/Date";

/** The compiler's name for a class of Mote's, without type arguments. */
export function moteClassName(name: MoteClass): string {
  return moteName(MOTE_CLASSES[name]);
}

/** The compiler's name for a method of a builder. */
export function elementMethod(method: string): string {
  return `${moteClassName("Element")}#${method}`;
}

/** A class or an interface, and then what it extends. `Object`, which ends every line, is left out. */
export function lineageOf(instance: as.Class): as.Class[] {
  const { base, program } = instance;
  return base && base !== program.objectInstance ? [instance, ...lineageOf(base)] : [instance];
}

export function isMoteClass(type: as.Type, name: MoteClass): boolean {
  return type.getClass()?.prototype.internalName === moteClassName(name);
}

/** The class of Mote's that `type` is or extends, with the type arguments that it has there. */
export function moteAncestor(type: as.Type | null, name: MoteClass): as.Class | undefined {
  const instance = type?.getClass();
  return instance ? lineageOf(instance).find((each) => isMoteClass(each.type, name)) : undefined;
}

export function extendsMoteClass(type: as.Type | null, name: MoteClass): boolean {
  return !!moteAncestor(type, name);
}

export function isString(type: as.Type | null): boolean {
  const instance = type?.getClass();
  return !!instance && instance === instance.program.stringInstance;
}

/** What `[index]` gives, if the type is an array of any kind. */
export function itemTypeOf(type: as.Type): as.Type | null {
  const instance = type.getClass();
  const read = instance?.isArrayLike ? instance.lookupOverload(as.OperatorKind.IndexedGet) : null;
  return read?.signature.returnType ?? null;
}

/** The instance fields of a class, inherited ones first. */
export function fieldsOf(instance: as.Class): as.Property[] {
  return [...(instance.members?.values() ?? [])].flatMap((member) =>
    member instanceof as.PropertyPrototype && member.instance?.isField ? [member.instance] : [],
  );
}
