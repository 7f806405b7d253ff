import { isChosen, isTicked, joinList, splitList } from "../shared/bound-values.js";
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue } from "../shared/memory.js";
import { result, setResult } from "../shared/objects.js";
import { afterCommit } from "./commit.js";
import { keepField, setFieldState } from "./fields.js";
import { frame } from "./frames.js";

type Field = HTMLInputElement & Pick<HTMLSelectElement, "options" | "selectedOptions">;

/** What each field was last told to show. A checkbox adds itself to that list, or leaves it. */
const shown = new WeakMap<Element, Value>();

function isTickable(field: Field): boolean {
  return /^(checkbox|radio)$/.test(field.type);
}

function numberIn(field: Field): number {
  return field.value.trim() ? Number(field.value) : NaN;
}

/** Whether the field holds an edit that its signal has yet to hear of. */
function isMidEdit(field: Field, kind: string): boolean {
  const { type, target } = window.event ?? {};
  const other = target as Field | undefined;
  // A box is ticked before its `click` handlers run, and `input` comes only after them.
  if (isTickable(field)) {
    return (
      type == "click" && (other == field || (other?.type == "radio" && other.name == field.name))
    );
  }
  return kind == "number" && field.matches("input:focus") && Number.isNaN(numberIn(field));
}

/** An `f32` holds only the nearest number to the one that was typed. */
function showsNumber(field: Field, value: Value): boolean {
  return numberIn(field) === value || Math.fround(numberIn(field)) === value;
}

function show(field: Field, kind: string, value: Value): void {
  if (shown.get(field) === value && isMidEdit(field, kind)) return;
  shown.set(field, value);
  if (isTickable(field)) {
    // Later, because the `.value` that it is compared with may come after `.bind` in the chain.
    afterCommit(() =>
      setFieldState(field, "checked", isTicked(field.type, kind, value, field.value)),
    );
  } else if (kind == "list") {
    for (const option of field.options) option.selected = isChosen(kind, value, option.value);
  } else if (kind != "number" || !showsNumber(field, value)) {
    setFieldState(field, "value", kind == "bool" ? `${value}` : value);
  }
}

export function writeBoundField(kindPointer: Pointer, value: Pointer): void {
  const field = frame._item._node as Field;
  const kind = readString(kindPointer);
  keepField("bound", readValue(value), (next) => show(field, kind, next));
}

function listIn(field: Field): string[] {
  if (!isTickable(field)) return [...field.selectedOptions].map((option) => option.value);
  const others = splitList(shown.get(field) ?? "").filter((item) => item != field.value);
  return field.checked ? [...others, field.value] : others;
}

export function readBoundField(kindPointer: Pointer): boolean {
  const field = result as Field;
  const kind = readString(kindPointer);
  let value: Value = field.value;
  if (kind == "list") value = joinList(listIn(field));
  else if (kind == "bool") value = field.type == "checkbox" ? field.checked : value == "true";
  else if (field.type == "checkbox" && !field.checked) value = "";
  else if (kind == "number") value = numberIn(field);
  setResult(value);
  // A list is never equal to the last, so `change` after `input` would count as a second edit. A
  // number that is only half typed leaves the signal as it is.
  return kind == "list" ? value !== shown.get(field) : !Number.isNaN(value);
}
