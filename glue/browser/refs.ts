// Direct access to elements. assembly/dom/ref.ts is the other side.
import { attributeText } from "../shared/attribute-rules.js";
import { type Pointer, wasm } from "../shared/instance.js";
import { readString, readValue, textOf } from "../shared/memory.js";
import { handles, result, setResult } from "../shared/objects.js";
import { splitNames, updateAttribute } from "./attributes.js";
import { afterCommit, discard, vacate } from "./commit.js";
import { setText } from "./elements.js";
import { setFieldState } from "./fields.js";
import { frame, onClose } from "./frames.js";
import { shownFor } from "./head.js";
import { type Effect, type Item, TEXT, childrenOf, itemOf } from "./items.js";
import { trees } from "./parents.js";
import { clearStyles, setDeclaration } from "./styles.js";

interface RefEffect extends Effect {
  _announced?: boolean;
}

/** The elements that have a `Ref`. */
const anchored = new Set<Element>();
const foundById = new Map<string, Element>();
let disposeAnchor: Pointer;

/** Pruning looks at every ref, so it waits until a change has paid for each this many. */
const REFS_PER_CHANGE = 32;
let changes = 0;

/** Lets go of the elements that have left the page, whoever removed them. */
export function pruneRefs(newChanges: number): void {
  changes += newChanges;
  if (!changes || changes * REFS_PER_CHANGE < anchored.size) return;
  changes = 0;
  foundById.clear();
  for (const element of anchored) {
    if (element.isConnected) continue;
    const item = itemOf(element);
    const anchor = item._anchor!;
    item._anchor = 0;
    anchored.delete(element);
    handles.delete(anchor);
    wasm._invoke(disposeAnchor, anchor);
  }
}

export function anchorOfResult(): Pointer {
  return itemOf(result as Element)._anchor ?? 0;
}

export function anchorResult(anchor: Pointer, dispose: Pointer): void {
  const element = result as Element;
  disposeAnchor = dispose;
  pruneRefs(1);
  itemOf(element)._anchor = anchor;
  anchored.add(element);
  handles.set(anchor, element);
}

export function findById(pointer: Pointer): boolean {
  const id = readString(pointer);
  let element: Element | null | undefined = foundById.get(id);
  // Other script may have renamed the element, or moved it where no search would find it.
  const root = element?.getRootNode() as ShadowRoot | Document;
  const searched = root == document || trees.has(root);
  if (!searched || !element!.isConnected || element!.getAttribute("id") != id) {
    element = document.getElementById(id);
    for (const tree of trees) element ??= tree.getElementById(id);
    if (element) foundById.set(id, element);
  }
  setResult(element);
  return !!element;
}

export function writeRef(site: number, callback: Pointer, request: Pointer): void {
  const { _item: item, _region: region } = frame;
  const name = " ref " + site;
  const pass = region._pass;
  const effect = (frame._written[name] = item._written?.[name] ?? { _undo() {} }) as RefEffect;
  if (effect._announced) return;
  // Queued on closing, so that a field has its value before the callback sees it.
  onClose(() =>
    afterCommit(() => {
      if (region._pass != pass) return;
      effect._announced = true;
      setResult(LINKED.openHead ? shownFor(item._node as Element) : item._node);
      wasm._invoke(callback, request);
    }),
  );
}

function elementOf(anchor: Pointer): HTMLInputElement | undefined {
  const element = handles.get(anchor) as HTMLInputElement | undefined;
  return element?.isConnected ? element : undefined;
}

export function setRefText(anchor: Pointer, pointer: Pointer): void {
  const element = elementOf(anchor);
  if (!element) return;
  const value = readValue(pointer);
  const children = childrenOf(element);
  const reused = children[0]?._tag == TEXT && children.shift();
  for (const child of children) discard(child, true);
  if (reused) setText(reused._node!, value);
  else element.appendChild(new Text(textOf(value)));
}

export function setRefAttribute(anchor: Pointer, namePointer: Pointer, value: Pointer): void {
  const element = elementOf(anchor);
  if (!element) return;
  const name = readString(namePointer);
  const text = attributeText(name, readValue(value));
  if (!/^style$/i.test(name)) return updateAttribute(element, name, text);
  clearStyles(element);
  setDeclaration(element, ["", text]);
}

export function setRefField(anchor: Pointer, name: Pointer, value: Pointer): void {
  const field = elementOf(anchor);
  if (field) setFieldState(field, readString(name), readValue(value));
}

export function setRefClass(anchor: Pointer, names: Pointer, pointer: Pointer): void {
  const on = readValue(pointer);
  for (const name of splitNames(readString(names))) {
    elementOf(anchor)?.classList.toggle(name, on === null ? undefined : !!on);
  }
}

export function discardRef(anchor: Pointer): void {
  const element = elementOf(anchor);
  if (!element) return;
  let item: Item = itemOf(element);
  // A component goes with its only node. Of all regions, only components and roots have no tag.
  while (item._outer && !item._outer._tag && item._outer._items.length < 2) item = item._outer;
  vacate(item);
  discard(item, true);
}
