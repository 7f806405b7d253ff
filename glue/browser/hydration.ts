// Adopts the nodes that a server wrote. The walk is the one that creates nodes: it is only given
// the server's in place of new ones, and patches them as it would its own.
import type { Pointer } from "../shared/instance.js";
import type { Value } from "../shared/memory.js";
import { ROOT_MARK, SCRIPT_MARK, SPRITE_MARK } from "../shared/page-marks.js";
import { rearrange } from "./arrange.js";
import { discard } from "./commit.js";
import { noteEditedContent, replayInput, watchInput } from "./early-input.js";
import { muteFocus } from "./focus.js";
import { type Frame, frame } from "./frames.js";
import { type Item, type Written, childrenOf, forEachNode, track } from "./items.js";
import { matches, memberOf, removeNode } from "./members.js";
import { reportMismatch } from "./mismatches.js";
import { openRootFor } from "./regions.js";
import { dropServerHead, restoreOwnHead } from "./server-head.js";
import { type ServerNodes, findElement } from "./server-nodes.js";

/** What the server wrote for roots. An `append` goes on where the root before it ended. */
const rooted = new Map<Element, ServerNodes>();
/** Those, and the runs of islands. What is left of them goes when the app's turn ends. */
let unfinished: ServerNodes[] = [];

export function isHydrating(): boolean {
  return unfinished.length > 0;
}

function runOf(parent: Element, nodes: ChildNode[], end: ChildNode | null): ServerNodes {
  return { _parent: parent, _nodes: nodes, _next: 0, _end: end };
}

function beginRun(run: ServerNodes): ServerNodes {
  if (unfinished.push(run) == 1) queueMicrotask(finishHydration);
  watchInput(run._parent, run._nodes as ChildNode[]);
  return run;
}

/** Before the page is painted, and after the last `render` of the app's top level. */
function finishHydration(): void {
  const runs = unfinished;
  unfinished = [];
  rooted.clear();
  for (const run of runs) dropRest(run, run._nodes);
  if (LINKED.openHead) dropServerHead();
  replayInput(runs.map((run) => run._parent));
}

/** Takes the mark off a root's parent. Gives those of its children that are not the root's. */
function splitAtRoot(parent: Element): ChildNode[] {
  const mark = parent.getAttribute(ROOT_MARK);
  if (mark === null) return [...parent.childNodes];
  parent.removeAttribute(ROOT_MARK);
  const [elements, units] = mark.split(".").map(Number);
  let first = elements
    ? memberOf(parent, "children")[elements - 1]?.nextSibling
    : parent.firstChild;
  for (let left = units; left && first && !(first instanceof Element); first = first.nextSibling) {
    if (!(first instanceof Text)) continue;
    if (first.length > left) first.splitText(left);
    left -= first.length;
  }
  const nodes = [...parent.childNodes];
  const written = nodes.splice(first ? nodes.indexOf(first) : nodes.length);
  // In the body, the sprite and the scripts of components follow the app.
  const isAsset = (node: ChildNode): boolean =>
    node instanceof Element && matches(node, `[${SPRITE_MARK}],[${SCRIPT_MARK}]`);
  const end = written.find(isAsset) ?? null;
  if (end) written.length = written.indexOf(end);
  rooted.set(parent, beginRun(runOf(parent, written, end)));
  return nodes;
}

/** Opens a root in `parent` if the server wrote one there that has yet to be adopted. */
export function adoptRoot(mount: Pointer, parent: Element, replace: boolean): boolean {
  if (parent.hasAttribute(ROOT_MARK)) splitAtRoot(parent);
  const run = rooted.get(parent);
  if (!run) return false;
  if (LINKED.openHead) restoreOwnHead();
  if (replace) {
    const kept = new Set<ChildNode | null | undefined>(run._nodes);
    for (let node = run._end; node; node = node.nextSibling) kept.add(node);
    for (const item of childrenOf(parent)) if (!kept.has(item._node)) discard(item, true);
  }
  openRootFor(mount, parent);
  frame._found = run;
  return true;
}

/** Opens a root that adopts `nodes`, which are the children of `parent` that come before `end`. */
export function openAdoptingRoot(
  mount: Pointer,
  parent: Element,
  nodes: ChildNode[],
  end: ChildNode | null,
): void {
  openRootFor(mount, parent);
  frame._found = beginRun(runOf(parent, nodes, end));
}

/** One that has yet to be defined is as the server wrote it. */
function isCustom(element: Element): boolean {
  return element.localName.includes("-") && element.matches(":defined");
}

/** The server's element for one that opens now, with a record of what the server wrote on it. */
export function adoptElement(outer: ServerNodes, name: string, key: Value): Item | undefined {
  const element = findElement(outer, name);
  if (!element) return;
  const item = track(element, name, key);
  const container = (name == "template" && (element as HTMLTemplateElement).content) || element;
  const nodes = container == element ? splitAtRoot(element) : [...container.childNodes];
  const end = rooted.get(element)?._nodes[0] ?? null;
  item._found = runOf(container as Element, nodes, end);
  // What the chain puts in a root's parent may have been replaced by that root.
  if (DEBUG) item._found._reported = rooted.has(element) && !nodes.length;
  const editable = element.getAttribute("contenteditable");
  item._found._editor =
    editable === null ? outer._editor : editable == "false" ? undefined : element;

  const written: Written = (item._written = {});
  for (const { name, value } of memberOf(element, "attributes")) {
    // A custom element sets attributes of its own, and the user opens a `details`.
    if (name.startsWith(ROOT_MARK) || !(isCustom(element) || name == "open")) written[name] = value;
  }
  return item;
}

function dropRest(run: ServerNodes, nodes: (ChildNode | null)[]): void {
  for (const node of nodes) {
    if (node?.parentNode != run._parent) continue;
    if (run._editor) return noteEditedContent(run._editor);
    if (DEBUG && !(node instanceof Comment)) reportMismatch(run, null, node);
    muteFocus(() => removeNode(node));
  }
}

/** Most often they are all in place. Else this inserts what the server left out, with few moves. */
function putInOrder(parent: Element, children: Item[], end: ChildNode | null): void {
  const nodes: ChildNode[] = [];
  for (const child of children) forEachNode(child, (node) => nodes.push(node));
  const isInPlace = (node: ChildNode, index: number): boolean =>
    node.parentNode == parent && node.nextSibling == (nodes[index + 1] ?? end);
  if (nodes.every(isInPlace)) return;
  if (end?.parentNode == parent) nodes.push(end);
  const items = new Map<ChildNode, Item>(nodes.map((node) => [node, { _node: node }]));
  const old = [...parent.childNodes].flatMap((node) => items.get(node) ?? []);
  rearrange({ _container: parent, _children: [...items.values()], _old: old }, undefined);
}

/** Ends the adoption of an element's children. */
export function settleChildren({ _item: item, _children: children, _found: found }: Frame): void {
  item._found = undefined;
  // What is inside a custom element that was given no children is its own.
  if (children.length || !isCustom(item._node as Element)) dropRest(found!, found!._nodes);
  putInOrder(found!._parent, children, found!._end);
}

/** Ends the adoption of a root. What follows its last node may be another root's. */
export function settleRoot(run: ServerNodes, region: Item): void {
  dropRest(run, run._nodes.splice(0, run._nodes.lastIndexOf(null) + 1));
  run._next = 0;
  if (!run._nodes.length) rooted.delete(run._parent);
  putInOrder(run._parent, [region], run._nodes[0] ?? run._end);
}
