import { Element, code, fragment, h1, p } from "mote-dom";
import { lead, pageHead } from "../shell";

const SUMMARY = "Like its bread, this site is made ahead of time.";

export function aboutPage(): Element {
  return fragment().add(
    pageHead("About", SUMMARY),
    h1().text("About"),
    lead(SUMMARY),
    p().add(
      "Each page is plain HTML, written by ",
      code().text("mote-dom build --prerender"),
      ". You can read all of it with script turned off.",
    ),
    p().text(
      "Two posts have a calculator. It is an island, and its code is all the code that a browser " +
        "gets. The other pages, such as this one, load no script at all.",
    ),
  );
}
