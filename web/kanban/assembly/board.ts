import { onWindow, signal } from "mote-dom";
import { Card, Stage } from "./card";
import { loadCards, saveCards, storageKey } from "./saved";

/** Every card. Those of one stage stand in the order of their column. */
const cards = signal(loadCards());

// Follow other tabs, so that the next save here does not undo their work.
onWindow("storage", (event) => {
  if (event.prop<string>("key") == storageKey) cards.set(loadCards());
});

export function cardsIn(stage: Stage): Card[] {
  return cards.get().filter((card) => card.stage == stage);
}

export function findCard(id: i32): Card | null {
  return cards.get().find((card) => card.id == id) ?? null;
}

export function addCard(stage: Stage, title: string): void {
  const lastId = cards.get().reduce((last, card) => max(last, card.id), 0);
  commit(cards.get().concat([new Card(lastId + 1, stage, title)]));
}

export function editCard(id: i32, title: string, notes: string): void {
  commit(
    cards.get().map((card) => (card.id == id ? new Card(id, card.stage, title, notes) : card)),
  );
}

export function removeCard(card: Card): void {
  commit(cards.get().filter((other) => other.id != card.id));
}

/** Puts a card at an index of a column, or last if the column is shorter. */
export function moveCard(card: Card, stage: Stage, index: i32 = i32.MAX_VALUE): void {
  const others = cards.get().filter((other) => other.id != card.id);
  const column = others.filter((other) => other.stage == stage);
  commit(
    others
      .filter((other) => other.stage != stage)
      .concat(column.slice(0, index))
      .concat([new Card(card.id, stage, card.title, card.notes)])
      .concat(column.slice(index)),
  );
}

function commit(next: Card[]): void {
  cards.set(next);
  saveCards(next);
}
