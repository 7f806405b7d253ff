// What a form field shows. The user changes it too, so it is compared with the field every time.
import { plainText } from "../shared/attribute-rules.js";
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue } from "../shared/memory.js";
import { addAttribute } from "./attributes.js";
import { binding, onChange, takeOver } from "./bindings.js";
import { afterCommit } from "./commit.js";
import { holdsEarlyInput } from "./early-input.js";
import { frame } from "./frames.js";
import { type Effect, itemOf } from "./items.js";
import { memberOf } from "./members.js";

/** Writing to this field would end the input method's composition. */
let composing: EventTarget | null | undefined;

function watchComposition(): void {
  if (composing !== undefined) return;
  composing = null;
  addEventListener("compositionstart", (event) => (composing = event.composedPath()[0]), true);
  addEventListener("compositionend", () => (composing = null), true);
}

export function setFieldState(field: HTMLInputElement, name: string, value: Value): void {
  if (name == "checked") {
    if (field.checked != !!value) field.checked = !!value;
    return;
  }
  if (LINKED.isAdopting && holdsEarlyInput(field)) return;
  const text = plainText(value) ?? "";
  // "1.0" is on its way to "1.05", and is already the number 1.
  if (field == composing || field.valueAsNumber === value) return;
  // A checkbox without a value reads "on", and a select without a match reads "".
  if (field.value !== text || "options" in field || (text == "on" && !field.hasAttribute(name))) {
    field.value = text;
  }
}

/** Makes a field show what its attributes and children say, as a new one does. */
function resetFieldState(field: HTMLInputElement | HTMLSelectElement, name: string): void {
  if ("options" in field) {
    for (const option of field.options) option.selected = option.defaultSelected;
  } else if (/^(checkbox|radio)$/.test(field.type) || name == "checked") {
    if (name != "value") field.checked = field.defaultChecked;
  } else if (field.value != field.defaultValue) {
    field.value = field.defaultValue;
  }
}

export function addFieldState(name: string, value: Value): void {
  const field = frame._item._node as HTMLInputElement;
  if (name == "value" && !/^(input|textarea|select)$/.test(field.localName)) {
    return addAttribute(name, value, plainText);
  }
  keepField(name, value, (value) => setFieldState(field, name, value));
}

/** Records what the open field shows. `show` runs at the commit, and after each change. */
export function keepField(name: string, value: Value, show: (value: Value) => void): void {
  const field = frame._item._node as HTMLInputElement;
  // By then the field has its type, its limits and its options, and the old options are gone.
  const restore = (): void => afterCommit(() => show(value));
  watchComposition();
  frame._written[" " + name] = {
    _restore: restore,
    _undo: () => {
      // A checkbox keeps its value in the attribute, and a field that becomes one copies it there.
      if (field.localName == "input") setFieldState(field, name, null);
      field.removeAttribute(name);
      afterCommit(() => resetFieldState(field, name));
      // `.bind` and `.value` set the same state, and one may have taken the other's place.
      if (LINKED.writeBoundField) afterCommit(() => restoreField(field));
    },
  };
  restore();
  if (LINKED.beginBinding) takeOver(" " + name);
  if (LINKED.beginBinding && binding) {
    onChange((next) => {
      value = next;
      restore();
    });
  }
}

/** A list or a component inside a `select` can change its options without the chain around it. */
export function restoreSelection(container: Element): void {
  const select = memberOf(container, "closest")?.call(container, "select");
  if (select) restoreField(select);
}

function restoreField(field: Element): void {
  const written = itemOf(field)._written;
  for (const name in written) (written[name] as Effect)._restore?.();
}

export function writeFieldState(name: Pointer, value: Pointer): void {
  addFieldState(readString(name), readValue(value));
}
