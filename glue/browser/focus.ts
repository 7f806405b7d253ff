import { afterCommit } from "./commit.js";

/** True while Mote itself takes the focus away, or gives it back. Handlers do not hear of that. */
export let isFocusMuted = false;

export function muteFocus(change: () => void): void {
  const before = isFocusMuted;
  isFocusMuted = true;
  change();
  isFocusMuted = before;
}

/** The focused element of the document or shadow root that `node` is in. */
export function focusedNear(node: Node): HTMLElement | null | undefined {
  return (node.getRootNode() as Document).activeElement as HTMLElement | null;
}

/** Reading a scroll position forces a layout, so it is done once for all of a parent's children. */
const measured = new Set<ParentNode>();

function keepScrollPositions(parent: ParentNode): void {
  if (measured.has(parent)) return;
  measured.add(parent);
  afterCommit(() => measured.clear());
  for (const element of parent.querySelectorAll("*")) {
    const { scrollTop: top, scrollLeft: left } = element;
    if (top || left) afterCommit(() => element.scrollTo({ top, left, behavior: "instant" }));
  }
}

/** Runs `move`, which takes `node` out of the document, and restores focus and scroll inside it. */
export function keepingState(node: Node, move: () => void): void {
  const focused = focusedNear(node);
  if (document.contains.call(node, focused!)) {
    afterCommit(() => muteFocus(() => focused!.focus({ preventScroll: true })));
  }
  keepScrollPositions(node.parentNode!);
  muteFocus(move);
}
