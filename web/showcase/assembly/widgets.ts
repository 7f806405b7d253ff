import { Child, Element, Node, Resource, button, byId, dd, div, dt, fragment } from "mote-dom";
import { h1, head, p, title, when } from "mote-dom";

export function pageTitle(name: string): Node {
  return head(title().text(name + " · Cloudless Ridge"));
}

/** Names a page, both on it and in the browser's tab. */
export function heading(name: string): Node {
  return fragment().add(pageTitle(name), h1().text(name));
}

/** One entry of a `dl`. */
export function fact(name: string, ...value: Child[]): Element {
  return div().class("card").add(dt().text(name), dd().add(value));
}

/** Shows that `source` is loading, or why it failed, or else its value. */
export function loaded<T>(source: Resource<T>, view: (value: T) => Node): Node {
  return when(
    () => source.value.get(),
    () => view(source.value.get()!),
    () => {
      const error = source.error.get();
      return error ? failure(error.message, () => source.reload()) : loading();
    },
  );
}

function loading(): Element {
  return p().class("card loading").role("status").text("Loading…");
}

function failure(reason: string, retry: () => void): Element {
  return div()
    .class("card failure")
    .role("alert")
    .add(
      p().text("The data did not load. " + reason),
      button()
        .text("Try again")
        .on("click", () => {
          // This button is about to go, and would take the focus with it.
          byId("content")?.focus();
          retry();
        }),
    );
}
