import { userScope } from "../base/scope";
import { Value } from "../base/value";
import { takeString } from "../core/result";
import { Element } from "../dom/element";
import { asElement } from "../flow/slot";
import { cleanBase } from "../host/router";
import { effect, untrack } from "../signals/effect";
import { track } from "../signals/graph";
import { Signal } from "../signals/signal";
import { bindParameter } from "./bound-parameter";
import { makeLink } from "./link";
import { RouteMatch } from "./match";
import { Navigation } from "./navigation";
import { Outlet, Redirect } from "./outlet";
import { RouteGuard, RouteHandler } from "./route";
import { Routes } from "./routes";

/** Where in the page's URL a router keeps its address. */
export enum RouterMode {
  /** After the `#`, which works on any static host. */
  Hash,
  /** In the path. The server must answer every address with the app. */
  History,
}

/** Shows the view that belongs to the page's URL. It ends with its owner, or at `release()`. */
export class Router {
  private __navigation: Navigation;
  private __routes: Routes;

  /** In History mode, `base` is the path that the app is served under, such as "/app". */
  constructor(mode: RouterMode = RouterMode.Hash, base: string = "") {
    cleanBase(base);
    const navigation = new Navigation(mode == RouterMode.Hash ? "#" : takeString());
    userScope().own(navigation);
    this.__navigation = navigation;
    this.__routes = new Routes(navigation, navigation.root);
  }

  /**
   * Adds a page, which `guard` may protect. The first match wins. A segment of `pattern` is plain
   * text, `:name`, `:name?`, `:name(regexp)`, or at the end `*`, `*name` or `:name*`.
   */
  route(pattern: string, handler: RouteHandler, guard: RouteGuard | null = null): Router {
    this.__routes.route(pattern, handler, guard);
    return this;
  }

  /**
   * Adds a view that stays mounted around the routes that `define` adds. It shows them with
   * `outlet()`.
   */
  layout(pattern: string, handler: RouteHandler, define: (routes: Routes) => void): Router {
    this.__routes.layout(pattern, handler, define);
    return this;
  }

  /** Says what shows when no route matches, or when a guard refuses the first address. */
  notFound(handler: RouteHandler): Router {
    this.__routes.notFound(handler);
    return this;
  }

  /**
   * Adds a guard for every navigation and for the first load. It gives true to allow, false to
   * cancel, or an address to go to instead. It ends with its owner.
   */
  beforeEach(guard: RouteGuard): Router {
    this.__routes.beforeEach(guard);
    return this;
  }

  /** Shows the current route. Inside a layout, it shows the route within that. */
  outlet(): Element {
    return asElement(new Outlet(this.__navigation));
  }

  /** An `a` that navigates, with `aria-current="page"` while the router is at its address. */
  link(address: Value): Element {
    return makeLink(this.__navigation, address);
  }

  /** A node that shows nothing, and replaces the address when it is rendered. */
  redirect(address: string): Element {
    return asElement(new Redirect(this.__navigation, address));
  }

  /**
   * Goes to `address`, which may be relative, with a new entry in the history. Returns false if that
   * was refused. Inside a guard, it redirects.
   */
  navigate(address: string): bool {
    return this.__navigation.go(address, "push");
  }

  /** Like `navigate`, but takes the place of the current entry in the history. */
  replace(address: string): bool {
    return this.__navigation.go(address, "replace");
  }

  /** Changes only what the address bar and the current entry say. Nothing runs or renders. */
  setURL(address: string): void {
    this.__navigation.setURL(address);
  }

  /** The live match of whichever route is current. */
  current(): RouteMatch {
    return this.__navigation.start().root.match;
  }

  /** The current path, such as "/users/1". Whatever reads it runs again when it changes. */
  path(): string {
    return this.current().path;
  }

  /** Whether the current path fits a pattern, such as "/users/*". It is live, like `path()`. */
  matches(pattern: string): bool {
    return this.current().__read("fits", pattern) != "";
  }

  /**
   * Calls `listener` after each navigation, but not for the first address. It ends with its owner, or
   * when the returned function is called.
   */
  subscribe(listener: (to: RouteMatch, from: RouteMatch) => void): () => void {
    const navigation = this.__navigation.start();
    let started = false;
    return effect((): void => {
      track(navigation.moves);
      if (started) untrack<void>((): void => listener(navigation.current, navigation.left));
      started = true;
    });
  }

  /**
   * Keeps a path or query parameter and a signal in step, both ways, until the route whose view calls
   * this is left. The signal's first value is what a URL without the parameter stands for.
   */
  bind<T>(name: string, signal: Signal<T>): void {
    bindParameter<T>(this.__navigation, name, signal);
  }

  /** Stops following the URL. What shows stays, and links are left to the browser. */
  release(): void {
    this.__navigation.dispose();
  }
}
