import { Element, p, section } from "mote-dom";
import { router } from "../router";
import { heading } from "../widgets";

export function notFoundPage(): Element {
  return section().add(
    heading("Not found"),
    p().class("lead").text("There is only empty sky at this address."),
    router.link("/").class("button").text("See tonight's forecast"),
  );
}
