// Only builds for the dev server import these. The host reads and writes the app's objects itself,
// by the layout that tools/transform/reload/ puts in the module.
import { Owned, Scope } from "../scope";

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
 * Follows `object` until `forgetState`. `name` is empty for a component. `mount` is its place in the
 * page, and `parent` the view of the component around it.
 */
export declare function trackState(
  keeper: Owned,
  object: Object,
  name: string,
  mount: Scope | null,
  parent: Scope | null,
): void;

export declare function forgetState(keeper: Owned): void;
