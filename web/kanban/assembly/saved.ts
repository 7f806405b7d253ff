import { fromJSON, signal, storage, toJSON } from "mote-dom";
import { Card, Stage, isStage } from "./card";

export const storageKey = "kanban";

/** What the user should know about their saved board, or "" if all is well. */
export const storageProblem = signal("");

/** Stored text that is no board and has no copy yet, so must not be overwritten. */
let unreadable: string | null = null;

export function loadCards(): Card[] {
  unreadable = null;
  storageProblem.set("");
  const text = storage.get(storageKey);
  if (text == null) return firstCards();

  const cards = fromJSON<Card[]>(text);
  if (cards && isBoard(cards)) return cards;

  unreadable = text;
  storageProblem.set(
    "The saved board cannot be read. A copy will be kept when you change this one.",
  );
  return [];
}

export function saveCards(cards: Card[]): void {
  const isSaved = setAsideUnreadable() && storage.set(storageKey, toJSON(cards));
  storageProblem.set(isSaved ? "" : "Your changes are not saved: storage is full or turned off.");
}

/** Copies unreadable text to a key that is free. False if it still has no copy. */
function setAsideUnreadable(): bool {
  const text = unreadable;
  if (text == null) return true;

  let copy = 1;
  while (storage.get(`${storageKey}-unreadable-${copy}`) != null) copy++;
  if (!storage.set(`${storageKey}-unreadable-${copy}`, text)) return false;
  unreadable = null;
  return true;
}

/** Checks what the types cannot: that each card has a known stage, and an id of its own. */
function isBoard(cards: Card[]): bool {
  const ids = new Set<i32>();
  for (const card of cards) ids.add(card.id);
  return ids.size == cards.length && cards.every((card) => card.id > 0 && isStage(card.stage));
}

function firstCards(): Card[] {
  return [
    new Card(1, Stage.ToDo, "Drag a card", "Drop it on another card, or anywhere in a column."),
    new Card(2, Stage.ToDo, "Use the keyboard", "Tab to a card’s grip, and press the arrow keys."),
    new Card(3, Stage.Doing, "Open a card", "Each has a page, with an address of its own."),
    new Card(4, Stage.Done, "Find this board"),
  ];
}
