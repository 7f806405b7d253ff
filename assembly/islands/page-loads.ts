import { Value } from "../base/value";
import { toValue } from "../core/values";
import { loadPage } from "../host/islands";
import { RouteMatch } from "../router/match";
import { Navigation } from "../router/navigation";
import { Router } from "../router/router";

/**
 * The transform passes each new router through this when no island has an outlet. Only the server
 * can then show another page.
 */
export function navigateByLoading(router: Router): Router {
  const base = load<Navigation>(changetype<usize>(router), offsetof<Router>("__navigation")).base;
  if (base == "#") return router;
  return router.beforeEach((to: RouteMatch, from: RouteMatch): Value => {
    const stays = from.__address == "" || to.path == from.path;
    if (!stays) loadPage(base + to.url);
    return toValue<bool>(stays);
  });
}
