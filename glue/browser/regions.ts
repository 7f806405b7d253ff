// A region is a run of sibling nodes that move and go together, with no element around them.
import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import type { Pointer } from "../shared/instance.js";
import { type Value, readString, readValue } from "../shared/memory.js";
import { countRoot } from "../shared/mounts.js";
import { handles } from "../shared/objects.js";
import { insert, placeChildren } from "./arrange.js";
import { discard, vacate } from "./commit.js";
import { setText } from "./elements.js";
import { restoreSelection } from "./fields.js";
import { frame, popFrame, pushFrame } from "./frames.js";
import { adoptRoot, settleRoot } from "./hydration.js";
import { type Region, TEXT, childrenOf, edgeOf, forEachNode, placeholder } from "./items.js";
import { takeMatch } from "./matching.js";
import { findParent } from "./parents.js";
import { adoptSheets } from "./sheets.js";
import { shareSprite } from "./sprite.js";

export function regionOf(mount: Pointer): Region | undefined {
  return handles.get(mount) as Region | undefined;
}

function newRegion(mount?: Pointer, tag?: string, key: Value = null): Region {
  // With the fields that every row gets, it keeps one compact layout.
  const region: Region = {
    _items: [],
    _pass: 0,
    _mount: mount,
    _tag: tag,
    _key: key,
    _outer: undefined,
    _discarded: false,
    _position: 0,
  };
  if (mount) handles.set(mount, region);
  return region;
}

export function openRoot(mount: Pointer, id: Pointer, replace: boolean): boolean {
  const parent = findParent(readString(id));
  if (!parent) {
    report(Fault.MissingParent, readString(id));
    return false;
  }
  if (LINKED.isAdopting && adoptRoot(mount, parent, replace)) return true;
  if (replace) for (const item of childrenOf(parent)) discard(item, true);
  showAssetsIn(parent);
  openRootIn(mount, parent);
  return true;
}

function showAssetsIn(parent: Element): void {
  if (LINKED.writeCSS || LINKED.provideCSS) adoptSheets(parent);
  if (LINKED.provideIcons) shareSprite(parent);
}

/** Opens a root whose content shows, and so needs the app's styles and icons. */
export function openRootFor(mount: Pointer, parent: Element): void {
  showAssetsIn(parent);
  openRootIn(mount, parent);
}

export function openRootIn(mount: Pointer, parent: Element): void {
  const region = newRegion(mount);
  region._isRoot = true;
  countRoot();
  pushFrame(region, parent, region);
}

export function closeRoot(): void {
  const { _container: parent, _item: region } = frame;
  const found = LINKED.isAdopting && frame._found;
  finishRegion();
  if (found) settleRoot(found, region);
  else forEachNode(region, (node) => insert(parent, node, null));
}

export function beginRegion(mount: Pointer): void {
  const region = newRegion(mount);
  pushFrame(region, frame._container, region);
}

export function keepRegion(mount: Pointer): void {
  const region = regionOf(mount)!;
  if (frame._old?.[frame._matched] == region && !frame._pool) frame._matched++;
  else if (region._outer != frame._item) vacate(region);
  frame._children.push(region);
}

export function reopenRegion(mount: Pointer): void {
  const region = regionOf(mount)!;
  region._pass++;
  openAgain(region, region);
}

export function openAgain(region: Region, owner: Region): void {
  let container: Node | null | undefined;
  // Other script may have removed some of the nodes, or moved them all.
  region._items.some((item) => (container = edgeOf(item, 0).parentNode));
  container ??= frame?._container ?? new DocumentFragment();
  pushFrame(region, container as Element, owner, region._items);
}

/** Opens a region that has no mount of its own. `old` is the one that it takes over. */
export function openGroup(old: Region | undefined, tag: string, key?: Value): void {
  if (old) {
    frame._children.push(old);
    openAgain(old, frame._region);
  } else {
    pushFrame(newRegion(0, tag, key), frame._container, frame._region);
  }
}

export function openFragment(pointer: Pointer): void {
  const key = readValue(pointer);
  openGroup(takeMatch("#fragment", key) as Region | undefined, "#fragment", key);
}

function finishRegion(): void {
  if (!frame._children.length) {
    // A list that is cleared would be indexed only to find no filler in it.
    const filler = (!frame._old?.[1] && takeMatch(TEXT)) || placeholder();
    setText(filler._node!, "");
    frame._children.push(filler);
  }
  const closed = popFrame();
  const region = closed._item as Region;
  placeChildren(closed, region);
  // A copy has no room to spare, which adds up in a list.
  region._items = LINKED.openClone ? closed._children.slice() : closed._children;
}

export function closeRegion(): void {
  const { _item: region, _old: old, _container: container } = frame;
  finishRegion();
  if (!old) frame._children.push(region);
  else if (LINKED.writeFieldState || LINKED.writeBoundField) restoreSelection(container);
}

export function discardRegion(mount: Pointer): void {
  const region = regionOf(mount);
  if (!region) return;
  vacate(region);
  discard(region);
}
