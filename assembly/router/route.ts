import { Owned } from "../base/scope";
import { Value } from "../base/value";
import { Child } from "../dom/child";
import { matchesPattern } from "../host/router";
import { RouteMatch } from "./match";

/** Says what a route shows. It runs when the route is entered, and when something that it read changes. */
export type RouteHandler = (match: RouteMatch) => Child;

/** Gives true to allow a navigation, false to cancel it, or an address to go to instead. */
export type RouteGuard = (to: RouteMatch, from: RouteMatch) => Value;

/** Holds a guard until its owner goes. */
export class Guard extends Owned {
  constructor(
    private route: Route,
    public check: RouteGuard | null,
  ) {
    super();
  }

  dispose(): void {
    // A navigation that is under way still has the old list.
    this.check = null;
    this.route.guards = this.route.guards.filter((guard: Guard): bool => guard.check != null);
    super.dispose();
  }
}

/** A page, a layout, or the root of a router's tree. */
export class Route {
  /** Null for a page. */
  children: Route[] | null = null;
  /** The not-found page of a layout or the root. */
  fallback: Route | null = null;
  guards: Guard[] = [];
  /** It moves only while the route is shown, so a view on its way out keeps its last values. */
  match: RouteMatch = new RouteMatch();
  /** For each bound parameter, what it stands for when the URL leaves it out. */
  defaults: Map<string, Value> | null = null;

  /** `pattern` includes those of the layouts around. */
  constructor(
    public parent: Route | null,
    public pattern: string,
    public handler: RouteHandler | null,
  ) {}

  /** The first page in here that matches, or with `missing` the innermost not-found page that does. */
  find(address: string, missing: bool): Route | null {
    const children = this.children;
    if (!children) return !missing && matchesPattern(address, this.pattern) ? this : null;
    for (let index = 0; index < children.length; index++) {
      const found = children[index].find(address, missing);
      if (found) return found;
    }
    const fallback = this.fallback;
    return missing && fallback && matchesPattern(address, fallback.pattern) ? fallback : null;
  }
}
