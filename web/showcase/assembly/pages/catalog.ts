import { Element, Node, computed, div, each, fragment, h2, input, label, li } from "mote-dom";
import { option, p, section, select, signal, span, ul } from "mote-dom";
import { Target, fetchTargets } from "../data";
import { router } from "../router";
import { heading, loaded } from "../widgets";

const KINDS = ["Cluster", "Galaxy", "Nebula"];

export function catalogPage(): Element {
  const words = signal("");
  const kind = signal("");
  router.bind("q", words);
  router.bind("kind", kind);

  const isWanted = (target: Target): bool =>
    (kind.get() == "" || target.kind == kind.get()) &&
    (target.name + " " + target.summary).toLowerCase().includes(words.get().trim().toLowerCase());

  return section().add(
    heading("Catalog"),
    div()
      .class("filters")
      .role("search")
      .add(
        label().add("Search", input().type("search").bind(words)),
        label().add(
          "Kind",
          select()
            .bind(kind)
            .add(
              option().value("").text("Any"),
              KINDS.map((name) => option().value(name).text(name)),
            ),
        ),
      ),
    loaded(fetchTargets(), (targets) => results(targets, isWanted)),
  );
}

function results(targets: Target[], isWanted: (target: Target) => bool): Node {
  const found = computed(() => targets.filter(isWanted));
  return fragment().add(
    p()
      .class("muted")
      .role("status")
      .add(() => found.get().length, " of ", targets.length, " targets"),
    ul()
      .class("targets")
      .add(
        each(
          () => found.get(),
          (target) => target.id,
          targetCard,
        ),
      ),
  );
}

function targetCard(target: Target): Element {
  return li()
    .class("card")
    .add(
      h2().add(router.link("/catalog/" + target.id).text(target.name)),
      span().class("badge").attr("data-kind", target.kind).text(target.kind),
      p().class("muted").text(target.summary),
    );
}
