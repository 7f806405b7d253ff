// Only builds for the dev server import these. The host reads and writes the app's objects itself,
// by the layout that tools/transform/reload/ puts in the module.
import { Owned, Scope } from "../base/scope";

/**
 * `hold` keeps an object alive with the current keeper, and `holdForGood` with the page.
 * `announce` wakes the readers of a signal.
 */
export declare function setUpReload(
  hold: (object: Object) => void,
  holdForGood: (object: Object) => void,
  announce: usize,
): void;

/** Follows the top-level variables that have been set so far. */
export declare function trackVariables(): void;

/**
 * Follows `object` until `forgetState`. `mount` is its place in the page, and `parent` the mount
 * around it that the host knows. A component has no `name`, and a bare place no `object`.
 */
export declare function trackState(
  keeper: Owned,
  object: Object | null,
  name: string,
  mount: Scope | null,
  parent: Scope | null,
): void;

/** Whether `scope` is the mount of a component or a place that the host follows. */
export declare function isTracked(scope: Scope): bool;

export declare function forgetState(keeper: Owned): void;
