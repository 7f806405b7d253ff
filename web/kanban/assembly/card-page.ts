import { Element, FormData, Router, button, div, form, h1, head, input, label } from "mote-dom";
import { option, p, select, textarea, title } from "mote-dom";
import { editCard, findCard, moveCard, removeCard } from "./board";
import { Card, stageNames } from "./card";

export function cardPage(router: Router, id: i32): Element {
  const card = findCard(id);
  if (!card) return missingPage(router);

  return form()
    .class("sheet")
    .add(
      head(title().text(card.title + " · Kanban")),
      h1().text(card.title),
      fields(card),
      div()
        .class("actions")
        .add(
          button().class("primary").text("Save"),
          router.link("/").text("Cancel"),
          button()
            .type("button")
            .class("danger")
            .text("Delete")
            .on("click", () => {
              removeCard(card);
              router.replace("/");
            }),
        ),
    )
    .on("submit", (event) => {
      event.preventDefault();
      save(card, event.formData());
      router.navigate("/");
    });
}

export function missingPage(router: Router): Element {
  return div()
    .class("sheet")
    .add(h1().text("Nothing here"), p().add(router.link("/").text("Back to the board")));
}

function fields(card: Card): Element[] {
  const stages = stageNames.map((name, stage) => option().value(stage).text(name));
  return [
    label().add("Title", input().name("title").required(true).value(card.title)),
    label().add("Column", select().name("stage").value(card.stage).add(stages)),
    label().add("Notes", textarea().name("notes").rows(6).value(card.notes)),
  ];
}

function save(card: Card, data: FormData): void {
  const stage = i32.parse(data.get("stage"));
  if (stage != card.stage) moveCard(card, stage);
  editCard(card.id, data.get("title").trim() || card.title, data.get("notes"));
}
