import { isScriptURL } from "../shared/attribute-rules.js";
import { Fault } from "../shared/fault-catalogue.js";
import { guard, report } from "../shared/faults.js";
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue } from "../shared/memory.js";
import { binding, onChange, takeOver } from "./bindings.js";
import { addFieldState } from "./fields.js";
import { frame, onClose } from "./frames.js";

type Properties = Element & Record<string, unknown>;

/** A link's `protocol` could turn a harmless URL into a script. */
function setProperty(element: Properties, name: string, value: Value): void {
  if (/^((inn|out)erHTML|srcdoc|__proto__)$/.test(name)) return report(Fault.BadProperty, name);
  if (name == "protocol" ? isScriptURL("href", value + ":") : isScriptURL(name, value)) return;
  // A setter may throw, which must not stop the rest of the page.
  if (element[name] !== value) guard(() => (element[name] = value));
}

export function writeProperty(namePointer: Pointer, valuePointer: Pointer): void {
  const name = readString(namePointer);
  const value = readValue(valuePointer);
  const element = frame._item._node as Properties;
  if (/^(value|checked)$/.test(name) && /^(input|textarea|select)$/.test(element.localName)) {
    return addFieldState(name, value);
  }
  const initial = element[name];
  const effect = " ." + name;
  frame._written[effect] = frame._item._written?.[effect] ?? {
    _undo: () => {
      // Some initial values, such as a `maxLength` of -1, can only be had by removing the attribute.
      if (element.hasAttribute(name)) element.removeAttribute(name);
      else if (element[name] !== initial) guard(() => (element[name] = initial));
    },
  };
  onClose(() => setProperty(element, name, value));
  if (LINKED.beginBinding) takeOver(effect);
  if (LINKED.beginBinding && binding) onChange((next) => setProperty(element, name, next));
}
