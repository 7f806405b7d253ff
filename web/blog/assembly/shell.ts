import { Element, div, footer, head, header, main, meta, nav, p, title } from "mote-dom";
import { router } from "./router";

/** What every page shares. */
export function shell(): Element {
  return div()
    .css("display: flex; flex-direction: column; min-height: 100vh")
    .css("max-width: 44rem; margin: auto; padding: 0 1.25rem")
    .add(
      masthead(),
      main().css("flex: 1; padding: clamp(2rem, 7vw, 3.5rem) 0").add(router.outlet()),
      footer()
        .css("padding: 1.5rem 0; border-top: 1px solid var(--line)")
        .css("color: var(--soft); font: 0.875rem/1.5 var(--sans)")
        .text("An imaginary baker's notebook, written in AssemblyScript with Mote."),
    );
}

function masthead(): Element {
  return header()
    .css("display: flex; align-items: center; justify-content: space-between")
    .css("padding: 1.25rem 0; border-bottom: 1px solid var(--line)")
    .css("a", "color: inherit; text-decoration: none")
    .add(
      router
        .link("/")
        .css("padding-left: 2.5rem; background: url(/logo.svg) no-repeat left / 2rem")
        .css("font-size: 1.375rem; font-weight: 700")
        .text("Slow Loaf"),
      nav()
        .attr("aria-label", "Main")
        .css("display: flex; gap: 1.25rem; font: 1rem/2.5 var(--sans)")
        .css("a:hover, a[aria-current]", "color: var(--crust); text-decoration: underline")
        .add(router.link("/").text("Posts"), router.link("/about/").text("About")),
    );
}

/** The title and description of a page. */
export function pageHead(name: string, description: string): Element {
  return head(title().text(name + " · Slow Loaf"), meta().name("description").content(description));
}

/** The paragraph under a page's heading. */
export function lead(text: string): Element {
  return p().css("margin: 0 0 2rem; color: var(--soft); font-size: 1.25rem").text(text);
}
