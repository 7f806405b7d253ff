import { Context, Element, Node, RouteMatch } from "mote-dom";
import { div, dl, fragment, h1, h2, nav, p, section } from "mote-dom";
import { Chart } from "../chart";
import { Target, fetchTargets } from "../data";
import { router } from "../router";
import { fact, loaded, pageTitle } from "../widgets";
import { notFoundPage } from "./not-found";

/** The layout fetches the target once, and hands it to whichever tab is open. */
const shown = new Context<Target>(new Target());

export function targetLayout(match: RouteMatch): Element {
  return section().add(
    router.link("/catalog").class("back").text("All targets"),
    loaded(fetchTargets(), (targets): Node => {
      const target = targets.find((target) => target.id == match.param("id"));
      return target ? tabs(target) : notFoundPage();
    }),
  );
}

function tabs(target: Target): Element {
  const address = "/catalog/" + target.id;
  // With a key, another target gets a new outlet, whose tab reads the context again.
  return div()
    .key(target.id)
    .add(
      h1().text(target.name),
      p().class("lead").text(target.summary),
      nav()
        .class("tabs")
        .attr("aria-label", target.name)
        .add(
          router.link(address).text("Overview"),
          router.link(address + "/visibility").text("Visibility"),
        ),
      shown.provide(target, () => router.outlet()),
    );
}

export function overviewTab(): Node {
  const target = shown.get();
  return fragment().add(
    pageTitle(target.name),
    h2().class("unseen").text("Overview"),
    dl()
      .class("facts")
      .add(
        fact("Kind", target.kind),
        fact("Magnitude", target.magnitude),
        fact("Distance", target.distance),
      ),
    router
      .link("/request?target=" + target.id)
      .class("button")
      .text("Request time on this target"),
  );
}

export function visibilityTab(): Node {
  const target = shown.get();
  return fragment().add(
    pageTitle("Visibility of " + target.name),
    new Chart("Altitude", "°", target.altitude),
  );
}
