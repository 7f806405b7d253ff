import { Component } from "../dom/component";
import { Element, fragment } from "../dom/element";

/** When the browser starts an island. */
export enum IslandStart {
  /** As soon as the page has loaded. */
  Load,
  /** When the browser has nothing else to do. */
  Idle,
  /** When the island is first scrolled into view. */
  Visible,
}

/**
 * Marks a live part of a page that is otherwise static. When a server writes the page, only the
 * code of such components reaches the browser. Anywhere else, this is just `component`.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a server's build calls `markIsland` instead
export function island(component: Component, start: IslandStart = IslandStart.Load): Element {
  return fragment().addChild(component);
}
