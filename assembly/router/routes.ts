import { userScope } from "../base/scope";
import { matchesPattern } from "../host/router";
import { Navigation } from "./navigation";
import { Guard, Route, RouteGuard, RouteHandler } from "./route";

const SLASH = 0x2f;

/** The routes inside a layout. Their patterns continue the layout's. */
export class Routes {
  /** @internal */
  constructor(
    private __navigation: Navigation,
    private __layout: Route,
  ) {
    __layout.children = [];
  }

  /** Adds a page, which `guard` may protect. "/" is the layout's own address. */
  route(pattern: string, handler: RouteHandler, guard: RouteGuard | null = null): Routes {
    const route = this.add(pattern, handler);
    // This reports a bad pattern now, rather than when an address first gets as far as it.
    matchesPattern("/", route.pattern);
    if (guard) {
      const held = new Guard(route, guard);
      held.owner = this.__navigation;
      route.guards.push(held);
    }
    return this;
  }

  /** Adds a layout inside this one. */
  layout(pattern: string, handler: RouteHandler, define: (routes: Routes) => void): Routes {
    define(new Routes(this.__navigation, this.add(pattern, handler)));
    return this;
  }

  /** Says what the layout's outlet shows for an address under it that no route matches. */
  notFound(handler: RouteHandler): Routes {
    const layout = this.__layout;
    layout.fallback = new Route(layout, layout.pattern + "/*", handler);
    this.__navigation.reconsider(true);
    return this;
  }

  /** Adds a guard for every address inside the layout. It ends with its owner. */
  beforeEach(guard: RouteGuard): Routes {
    const held = new Guard(this.__layout, guard);
    userScope().own(held);
    this.__layout.guards.push(held);
    this.__navigation.reconsider(false);
    return this;
  }

  private add(pattern: string, handler: RouteHandler): Route {
    const layout = this.__layout;
    const prefix = pattern.charCodeAt(0) == SLASH ? layout.pattern : layout.pattern + "/";
    const route = new Route(layout, prefix + pattern, handler);
    layout.children!.push(route);
    this.__navigation.reconsider(true);
    return route;
  }
}
