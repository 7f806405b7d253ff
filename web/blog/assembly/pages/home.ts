import { Element, article, fragment, h1, h2, p } from "mote-dom";
import { Post } from "../posts";
import { router } from "../router";
import { lead, pageHead } from "../shell";

const SUMMARY = "Notes on flour, water and waiting, from a small kitchen with a slow oven.";

export function homePage(posts: Post[]): Element {
  return fragment().add(
    pageHead("Posts", SUMMARY),
    h1().text("Good bread takes its time"),
    lead(SUMMARY),
    posts.map<Element>((post) => teaser(post)),
  );
}

function teaser(post: Post): Element {
  return article()
    .css("padding: 1.5rem 0; border-top: 1px solid var(--line)")
    .add(
      post.dateline(),
      h2()
        .css("margin: 0.25rem 0 0.5rem")
        .css("a:not(:hover)", "text-decoration: none")
        .add(router.link(post.address).text(post.title)),
      p().css("margin: 0").text(post.summary),
    );
}
