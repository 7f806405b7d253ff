import { Element, fragment, h1 } from "mote-dom";
import { router } from "../router";
import { lead, pageHead } from "../shell";

const SUMMARY = "There is no page at this address.";

export function notFoundPage(): Element {
  return fragment().add(
    pageHead("Not found", SUMMARY),
    h1().text("Only crumbs here"),
    lead(SUMMARY),
    router.link("/").text("See all posts"),
  );
}
