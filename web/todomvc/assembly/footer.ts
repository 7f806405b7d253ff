import { Element, a, button, footer, getHash, li, span, strong, ul } from "mote-dom";
import { TodoList } from "./todo-list";

const ALL = "#/";
export const ACTIVE = "#/active";
export const COMPLETED = "#/completed";

export function todoFooter(list: TodoList): Element {
  const left = list.withState(false).length;
  return footer()
    .class("footer")
    .add(
      span()
        .class("todo-count")
        .add(strong().text(left))
        .text(left == 1 ? " item left" : " items left"),
      ul()
        .class("filters")
        .add(
          filterLink("All", ALL),
          filterLink("Active", ACTIVE),
          filterLink("Completed", COMPLETED),
        ),
      left < list.todos.length
        ? button()
            .class("clear-completed")
            .text("Clear completed")
            .on("click", () => list.clearCompleted())
        : null,
    );
}

function filterLink(name: string, filter: string): Element {
  const hash = getHash();
  const current = hash == ACTIVE || hash == COMPLETED ? hash : ALL;
  return li().add(
    a()
      .href(filter)
      .classIf("selected", filter == current)
      .text(name),
  );
}
