import { Element, Router, button, div, each, form, h1, h2, head, input } from "mote-dom";
import { li, p, section, signal, span, title, ul } from "mote-dom";
import { addCard, cardsIn } from "./board";
import { Card, Stage, stageNames } from "./card";
import { announcer, draggable, dropTarget, grip, indexOf, move } from "./moving";

export function boardPage(router: Router): Element {
  return div().add(
    head(title().text("Kanban")),
    h1().text("Board"),
    p()
      .id("how-to-move")
      .class("hint")
      .text("Drag a card, or focus its grip and press the arrow keys."),
    div()
      .class("columns")
      .add(stageNames.map((_, stage) => column(router, stage))),
    announcer(),
  );
}

function column(router: Router, stage: Stage): Element {
  const name = stageNames[stage];
  const count = span()
    .class("count")
    .text(() => cardsIn(stage).length);

  return dropTarget(section(), name, (dropped) => move(dropped, stage))
    .class("column")
    .attr("aria-label", name)
    .add(
      h2().add(name, count),
      ul().add(
        each(
          () => cardsIn(stage),
          (card) => card.id,
          (card) => cardItem(router, card),
        ),
      ),
      newCardForm(stage),
    );
}

function cardItem(router: Router, card: Card): Element {
  const item = li()
    .class("card")
    .add(
      router.link(`/cards/${card.id}`).attr("draggable", false).text(card.title),
      grip(card),
      card.notes ? p().text(card.notes) : null,
    );

  return dropTarget(draggable(item, card), `card-${card.id}`, (dropped) =>
    move(dropped, card.stage, indexOf(card)),
  );
}

function newCardForm(stage: Stage): Element {
  const draft = signal("");

  return form()
    .add(
      input()
        .placeholder("New card")
        .attr("aria-label", "New card in " + stageNames[stage])
        .bind(draft),
      button().text("Add"),
    )
    .on("submit", (event) => {
      event.preventDefault();
      const text = draft.get().trim();
      if (text) addCard(stage, text);
      draft.set("");
    });
}
