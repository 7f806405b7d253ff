import { progress } from "../base/progress";
import { Scope, current } from "../base/scope";
import { toValue } from "../core/values";
import { Child } from "../dom/child";
import { Node } from "../dom/node";
import { keepPlace } from "../dom/reload";
import { View } from "../dom/view";
import { matchView, placeNew } from "../flow/slot";
import { noteRouteView } from "../host/router";
import { track } from "../signals/graph";
import { Navigation } from "./navigation";
import { Route } from "./route";

export class Outlet extends Node {
  constructor(private navigation: Navigation) {
    super();
  }

  __build(): void {
    const view = matchView<OutletView>(null);
    if (!view) return placeNew<OutletView>(new OutletView(this.navigation), null);
    view.navigation = this.navigation;
    view.place();
  }
}

/** Shows the next route on the way from the layout around it to the current page. */
class OutletView extends View {
  constructor(public navigation: Navigation) {
    super();
  }

  describe(): Child {
    const navigation = this.navigation.start();
    navigation.hasOutlet = true;
    track(navigation.pageChanges);
    const layout = routeAround(this, navigation);
    let route = navigation.page;
    while (route && route.parent != layout) route = route.parent;
    return route ? new RouteNode(navigation, route) : null;
  }
}

class RouteNode extends Node {
  constructor(
    private navigation: Navigation,
    private route: Route,
  ) {
    super();
  }

  __build(): void {
    // The view keeps its route alive, so no other can come to have this address.
    const key = toValue<usize>(changetype<usize>(this.route));
    const old = matchView<RouteView>(key);
    // Running the handler again would replace the components that it makes, and their state.
    if (old) return old.keep();
    const view = new RouteView(this.navigation, this.route);
    if (isDefined(MOTE_RELOADS)) keepPlace(view, "route " + this.route.pattern, current.scope);
    placeNew<RouteView>(view, key);
    if (!progress.writingHTML) noteRouteView(view);
  }
}

class RouteView extends View {
  constructor(
    public navigation: Navigation,
    public route: Route,
  ) {
    super();
  }

  describe(): Child {
    return this.route.handler!(this.route.match);
  }
}

/** The route whose view `scope` lies in, or else the root. */
export function routeAround(scope: Scope | null, navigation: Navigation): Route {
  while (scope) {
    if (scope instanceof RouteView) {
      const view = changetype<RouteView>(scope);
      if (view.navigation == navigation) return view.route;
    }
    scope = scope.owner;
  }
  return navigation.root;
}

export class Redirect extends Node {
  constructor(
    private navigation: Navigation,
    private target: string,
  ) {
    super();
  }

  __build(): void {
    this.navigation.redirect(this.target);
  }
}
