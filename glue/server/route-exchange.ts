// Under Node a router has no history. It reads the URL of a request, and leaves how to answer it.
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { setResult } from "../shared/objects.js";
import { addressIn } from "../shared/route-addresses.js";

interface RouteExchange {
  /** Set it before the app starts. Without one, a router is at the root of its base. */
  url?: URL;
  /** 200, 302, 403 if a guard refused, or 404. */
  status: number;
  /** With 302: where to, with the base. */
  redirect?: string;
}

export const routeExchange: RouteExchange = { status: 200 };

export const routerBases = new Map<Pointer, string>();

function requestedAddress(base: string): string {
  return routeExchange.url ? addressIn(routeExchange.url, base) : "/";
}

export function openRouter(router: Pointer, base: Pointer): void {
  routerBases.set(router, readString(base));
}

export function closeRouter(router: Pointer): void {
  routerBases.delete(router);
}

export function readLocation(base: Pointer): void {
  setResult(requestedAddress(readString(base)));
}

export function writeLocation(
  router: Pointer,
  pointer: Pointer,
  _move: Pointer,
  status: number,
): void {
  const base = routerBases.get(router)!;
  const address = readString(pointer);
  const moved = address != requestedAddress(base);
  routeExchange.status = moved ? 302 : status;
  routeExchange.redirect = moved ? base + address : undefined;
}

// These have no meaning without a page.
export function noteRouteView(): void {}
export function finishNavigation(): void {}
