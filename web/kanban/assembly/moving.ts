import { Element, Event, button, byId, flush, p, signal } from "mote-dom";
import { cardsIn, findCard, moveCard } from "./board";
import { Card, Stage, isStage, stageNames } from "./card";

/** The id of the card that is being dragged, or 0. */
const draggedId = signal(0);
/** The name of the drop target under that card, or "". */
const hovered = signal("");
const announcement = signal("");

export function draggable(element: Element, card: Card): Element {
  return element
    .attr("draggable", true)
    .classIf("dragged", () => draggedId.get() == card.id)
    .on("dragstart", (event) => {
      event.setDragData("application/x-kanban-card", `${card.id}`);
      event.setDragEffect("move");
      draggedId.set(card.id);
    })
    .on("dragend", endDrag);
}

/** Makes `element` accept a dragged card. The innermost target takes it. */
export function dropTarget(element: Element, name: string, onDrop: (card: Card) => void): Element {
  function accept(event: Event): void {
    if (!draggedId.get()) return;
    event.preventDefault();
    event.stopPropagation();
    hovered.set(name);
  }

  return element
    .classIf("hovered", () => hovered.get() == name)
    .on("dragenter", accept)
    .on("dragover", accept)
    .on("dragleave", () => hovered.set(""))
    .on("drop", (event) => {
      const card = findCard(draggedId.get());
      accept(event);
      // A card that changes column loses its element, and with that its `dragend`.
      endDrag();
      if (card) onDrop(card);
    });
}

/** A button that moves its card with the arrow keys. */
export function grip(card: Card): Element {
  return button()
    .id(gripId(card))
    .class("grip")
    .attr("aria-label", "Move " + card.title)
    .attr("aria-describedby", "how-to-move")
    .on("keydown", (event) => moveByKey(card, event));
}

/** Tells screen readers where a card went. */
export function announcer(): Element {
  return p().class("unseen").attr("role", "status").text(announcement);
}

export function indexOf(card: Card): i32 {
  return cardsIn(card.stage).findIndex((other) => other.id == card.id);
}

export function move(card: Card, stage: Stage, index: i32 = i32.MAX_VALUE): void {
  moveCard(card, stage, index);
  const count = cardsIn(stage).length;
  const place = min(index, count - 1) + 1;
  announcement.set(`${card.title}: ${stageNames[stage]}, ${place} of ${count}`);
}

function moveByKey(card: Card, event: Event): void {
  const key = event.key();
  if (!key.startsWith("Arrow") || event.altKey() || event.metaKey()) return;
  event.preventDefault();

  const stage = card.stage + (key == "ArrowLeft" ? -1 : key == "ArrowRight" ? 1 : 0);
  const index = indexOf(card) + (key == "ArrowUp" ? -1 : key == "ArrowDown" ? 1 : 0);
  if (!isStage(stage) || index < 0) return;

  move(card, stage, index);
  // In another column the card has a new grip, which must be on the page to take the focus.
  flush();
  byId(gripId(card))?.focus();
}

function gripId(card: Card): string {
  return `grip-${card.id}`;
}

function endDrag(): void {
  draggedId.set(0);
  hovered.set("");
}
