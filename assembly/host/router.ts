// An address is a path, query and fragment inside the app: "/users/1?tab=posts#top". It is "" for
// a page outside the base. A base is what goes before an address in a link: "#" in hash mode.
import { Scope } from "../base/scope";
import { Value } from "../base/value";

/** Makes the result `base` as a URL spells it, with no slash at its end. */
export declare function cleanBase(base: string): void;
/** Makes the result the address that `target` means at `from`, or nothing if it leaves the app. */
export declare function resolveAddress(target: Value, from: string): void;
/** Makes the result one part of `address`. glue/shared/route-parts.ts lists the parts. */
export declare function readAddress(
  address: string,
  pattern: string,
  part: string,
  name: string,
): void;
/** Reports a bad pattern the first time. That matches nothing. */
export declare function matchesPattern(address: string, pattern: string): bool;

/** Makes the result a path or query parameter, of the same type as `fallback`. */
export declare function readParameter(
  address: string,
  pattern: string,
  name: string,
  fallback: Value,
): void;
/** Makes the result the address with one parameter changed, if the pattern allows the value. */
export declare function writeParameter(
  address: string,
  pattern: string,
  name: string,
  value: Value,
  fallback: Value,
): void;

/** Calls `follow(router)`, with an address as the result, whenever the user asks for one. */
export declare function openRouter(router: Scope, base: string, follow: usize): void;
export declare function closeRouter(router: Scope): void;
/** Makes the result the page's address. */
export declare function readLocation(base: string): void;
/** `move` is "load", "push", "replace", "redirect", or "quiet" for one that leaves scroll and focus. */
export declare function writeLocation(
  router: Scope,
  address: string,
  move: string,
  status: i32,
): void;
/** Follows the click that is the result, once the app's own handlers have let it pass. */
export declare function followClick(router: Scope): void;
/** Tells of a route's view that has just been made. */
export declare function noteRouteView(view: Scope): void;
/** Sets scroll and focus for the last navigation, at the commit. */
export declare function finishNavigation(): void;

export declare function reportRedirectLoop(address: string): void;
export declare function reportForeignAddress(target: string): void;
