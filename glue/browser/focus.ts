import { afterCommit } from "./commit.js";

/** True while Mote itself takes the focus away, or gives it back. Handlers do not hear of that. */
export let isFocusMuted = false;

export function muteFocus(change: () => void): void {
  const before = isFocusMuted;
  isFocusMuted = true;
  change();
  isFocusMuted = before;
}

/** Runs `move`, which takes `node` out of the document, and then restores the focus inside it. */
export function withoutFocusEvents(node: Node, move: () => void): void {
  const focused = (node.getRootNode() as Document).activeElement as HTMLElement | null;
  if (node.contains(focused)) {
    afterCommit(() => muteFocus(() => focused!.focus({ preventScroll: true })));
  }
  muteFocus(move);
}
