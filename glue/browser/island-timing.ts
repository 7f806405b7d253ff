// Decides when an island is due.
import { IslandStart } from "../shared/island-marks.js";

/** A page that is never idle still gets its islands. */
const IDLE_LIMIT_MS = 2000;
/** Safari has no `requestIdleCallback`. */
const IDLE_GUESS_MS = 200;

/** Heard on their way down, so that the island's own listeners are there when they arrive. */
const SIGNS_OF_USE = ["pointerover", "pointerdown", "focusin", "click"];

function hasNoBox(element: Element): boolean {
  return getComputedStyle(element).display == "contents";
}

/** The elements whose coming into view shows that `nodes` have. */
function boxesOf(nodes: ChildNode[], parent: Element): Element[] {
  const boxes: Element[] = [];
  let hasText = false;
  const visit = (node: ChildNode): void => {
    if (node instanceof Text) hasText ||= !!node.data.trim();
    else if (!(node instanceof Element)) return;
    else if (hasNoBox(node)) node.childNodes.forEach(visit);
    else boxes.push(node);
  };
  nodes.forEach(visit);
  if (hasText || !boxes.some((box) => box.getClientRects().length)) {
    while (hasNoBox(parent)) parent = parent.parentElement!;
    boxes.push(parent);
  }
  return boxes;
}

/** Calls `start` once: when `timing` says, or sooner if the user turns to one of `nodes`. */
export function whenDue(
  timing: IslandStart,
  nodes: ChildNode[],
  parent: Element,
  start: () => void,
): void {
  if (timing == IslandStart.Load || holds(document.activeElement)) {
    return start();
  }
  const waiting = new AbortController();
  const { signal } = waiting;
  const due = (): void => {
    if (signal.aborted) return;
    waiting.abort();
    start();
  };
  for (const type of SIGNS_OF_USE) {
    const listener = (event: Event): unknown => holds(event.target) && due();
    parent.addEventListener(type, listener, { capture: true, signal });
  }
  if (timing == IslandStart.Visible) {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) due();
    });
    for (const box of boxesOf(nodes, parent)) observer.observe(box);
    signal.onabort = () => observer.disconnect();
  } else if (typeof requestIdleCallback == "function") {
    requestIdleCallback(due, { timeout: IDLE_LIMIT_MS });
  } else {
    setTimeout(due, IDLE_GUESS_MS);
  }

  function holds(target: EventTarget | null): boolean {
    return nodes.some((node) => document.contains.call(node, target as Node));
  }
}
