// `<use href="#id">` looks only in its own tree, so each shadow root gets a copy of the sprite.
import { type Icons, addIcons } from "../shared/icons.js";
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { SVG } from "../shared/namespaces.js";
import { SPRITE_MARK } from "../shared/page-marks.js";
import { afterCommit } from "./commit.js";

const icons: Icons = new Map();

/** Weak, so that a shadow root that has left the page can be freed. */
let holders: WeakRef<ParentNode>[] = [];
const sprites = new WeakMap<ParentNode, { _element: SVGElement; _count: number }>();

function newSprite(holder: ParentNode): SVGElement {
  const element =
    (LINKED.isAdopting && holder.querySelector<SVGElement>(`[${SPRITE_MARK}]`)) ||
    document.createElementNS(SVG, "svg");
  element.setAttribute("aria-hidden", "true");
  // `display: none` would turn off the gradients and masks inside.
  element.style.cssText = "position:absolute;width:0;height:0";
  return element;
}

/** The markup of each icon, which is empty if the server has put that icon in `sprite`. */
function missingFrom(sprite: SVGElement): string[] {
  const ids = new Set([...sprite.children].map((symbol) => symbol.id));
  return [...icons].map(([id, markup]) => (ids.has(id) ? "" : markup));
}

function fillSprite(holder: ParentNode): void {
  const sprite = sprites.get(holder)!;
  const all = LINKED.isAdopting ? missingFrom(sprite._element) : icons.values();
  const added = [...all].slice(sprite._count);
  sprite._count = icons.size;
  for (const markup of added) sprite._element.insertAdjacentHTML("beforeend", markup);
  if (icons.size && !sprite._element.parentNode) holder.append(sprite._element);
}

/** Makes the icons usable in the tree that `parent` is in. */
export function shareSprite(parent: Node): void {
  const tree = parent.getRootNode();
  const holder = tree instanceof ShadowRoot ? tree : document.body;
  if (!sprites.has(holder)) {
    sprites.set(holder, { _element: newSprite(holder), _count: 0 });
    holders = [...holders.filter((reference) => reference.deref()), new WeakRef(holder)];
  }
  // Rendering into the body itself removes the sprite, at the commit.
  afterCommit(() => fillSprite(holder));
}

export function provideIcons(id: Pointer, markup: Pointer): void {
  addIcons(icons, readString(id), readString(markup));
  for (const reference of holders) {
    const holder = reference.deref();
    if (holder) fillSprite(holder);
  }
}
