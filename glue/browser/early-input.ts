// What happened to the server's nodes before the app arrived. It stays, and the app hears of it.
import { focusedNear, muteFocus } from "./focus.js";
import { matches } from "./members.js";

export type Field = HTMLInputElement & Pick<HTMLSelectElement, "options">;

const FIELDS = "input,textarea,select";

/** What a field shows: its text, its tick, or the values of its chosen options. */
export type Shown = string | boolean | string[];

/** The fields that the server wrote, and what those that were edited show. */
const written = new Set<Element>();
const edits = new Map<Field, Shown>();
/** Events that fired when nothing listened. */
const missed = new Map<Element, string>();

type Direction = HTMLInputElement["selectionDirection"];

let focus: [field: Field, start: number | null, end: number | null, way: Direction] | undefined;

export function shownBy(field: Field): Shown {
  if (field.options) return [...field.options].flatMap((item) => (item.selected ? item.value : []));
  return /^(checkbox|radio)$/.test(field.type) ? field.checked : field.value;
}

export function shows(field: Field, shown: Shown): boolean {
  return JSON.stringify(shownBy(field)) == JSON.stringify(shown);
}

function show(field: Field, shown: Shown): void {
  if (shows(field, shown)) return;
  if (typeof shown == "boolean") field.checked = shown;
  else if (typeof shown == "object") {
    for (const option of field.options) option.selected = shown.includes(option.value);
  } else if (field.type != "file") field.value = shown;
}

/** A default is not simply the attribute: a range has a middle, and a select a first option. */
function defaultOf(field: Field): Shown {
  const form = document.createElement("form");
  const copy = form.appendChild(field.cloneNode(true)) as Field;
  HTMLFormElement.prototype.reset.call(form);
  return shownBy(copy);
}

function findAll<Found extends Element>(nodes: ChildNode[], selector: string): Found[] {
  return nodes.flatMap((node) =>
    node instanceof Element
      ? [...(matches(node, selector) ? [node] : []), ...node.querySelectorAll(selector)]
      : [],
  ) as Found[];
}

/** Comes before the app touches `nodes`, which are children of `parent`. */
export function watchInput(parent: Element, nodes: ChildNode[]): void {
  for (const field of findAll<Field>(nodes, FIELDS)) {
    if (written.has(field)) continue;
    written.add(field);
    if (!shows(field, defaultOf(field))) edits.set(field, shownBy(field));
    if (field == focusedNear(parent)) {
      focus = [field, field.selectionStart, field.selectionEnd, field.selectionDirection];
    }
  }
  if (!LINKED.writeListener) return;
  for (const image of findAll<HTMLImageElement>(nodes, "img[src],img[srcset]")) {
    if (image.complete) noteMissed(image, image.naturalWidth ? "load" : "error");
  }
}

export function noteMissed(element: Element, type: string): void {
  missed.set(element, type);
}

export function noteEditedContent(editor: Element): void {
  noteMissed(editor, "input");
}

/** Writing to such a field would lose its caret, its undo history and any composition. */
export function holdsEarlyInput(field: Element): boolean {
  return typeof edits.get(field as Field) == "string";
}

function fire(element: Element, type: string): void {
  const bubbles = /^(input|change)$/.test(type);
  element.dispatchEvent(new Event(type, { bubbles, composed: type == "input" }));
}

/** Makes `field` show that, and tells the app. `isDone` says that the user has finished a text. */
export function replay(field: Field, shown: Shown, isDone: boolean): void {
  // Of a group of radio buttons, only the one that was picked hears of it.
  if (shown === false && field.type == "radio") return;
  if (typeof shown == "boolean" && !field.matches(":disabled")) {
    field.checked = !shown;
    return field.click();
  }
  show(field, shown);
  fire(field, "input");
  if (isDone || field.selectionStart == null) fire(field, "change");
}

/** Comes when the app has adopted all that it will inside `parents`. */
export function replayInput(parents: Element[]): void {
  const made = findAll<Field>(parents, FIELDS).filter((field) => !written.has(field));
  const successors = new Map<Field, Field | undefined>();
  /** A repair may have made the field anew. */
  const current = (field: Field): Field | undefined => {
    if (field.isConnected) return field;
    if (!successors.has(field)) {
      const nameOf = ({ localName, type, name, id }: Field): string =>
        [localName, type, name, id].join();
      const index = made.findIndex((other) => nameOf(other) == nameOf(field));
      successors.set(field, index < 0 ? undefined : made.splice(index, 1)[0]);
    }
    return successors.get(field);
  };

  const [field, start, end, way] = focus ?? [];
  const focused = field && current(field);
  // Unless the app has put the focus elsewhere.
  if (focused && document.activeElement == document.body) {
    muteFocus(() => focused.focus({ preventScroll: true }));
  }
  for (const [edited, shown] of edits) {
    const target = current(edited);
    edits.delete(edited);
    // The browser itself reports the change of a text when its field loses the focus.
    if (target) replay(target, shown, target != focusedNear(target));
  }
  if (start != null && focused?.selectionStart != null) {
    if (focused.selectionStart != start || focused.selectionEnd != end) {
      focused.setSelectionRange(start, end!, way!);
    }
  }
  for (const [element, type] of missed) fire(element, type);
  missed.clear();
  written.clear();
  focus = undefined;
}
