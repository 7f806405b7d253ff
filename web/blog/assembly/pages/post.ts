import { Element, article, fragment, h1, nav, small } from "mote-dom";
import { Post } from "../posts";
import { router } from "../router";
import { lead, pageHead } from "../shell";

export function postPage(posts: Post[], index: i32): Element {
  const post = posts[index];
  return fragment().add(
    pageHead(post.title, post.summary),
    article()
      .css("h2", "margin: 2.25rem 0 0.75rem")
      .css("blockquote", "margin: 2rem 0; padding-left: 1.25rem; font-style: italic")
      .css("blockquote", "border-left: 3px solid var(--crust); font-size: 1.375rem")
      .add(post.dateline(), h1().text(post.title), lead(post.summary), post.body()),
    nav()
      .attr("aria-label", "More posts")
      .css("display: flex; flex-wrap: wrap; gap: 1rem; margin-top: 3rem")
      .add(
        index > 0 ? neighbour("Newer", posts[index - 1]) : null,
        index + 1 < posts.length ? neighbour("Older", posts[index + 1]) : null,
      ),
  );
}

function neighbour(label: string, post: Post): Element {
  return router
    .link(post.address)
    .css("flex: 1 1 14rem; padding: 0.75rem 1rem; text-decoration: none")
    .css("border: 1px solid var(--line); border-radius: 0.75rem")
    .css(":hover", "background: var(--card)")
    .add(small().css("display: block; color: var(--soft); font-family: var(--sans)").text(label))
    .text(post.title);
}
