// A trap unwinds wasm without running any code, so everything that changes shared state around
// app code goes through here.
import { appCalls, isDebugBuild } from "../base/build-facts";
import { usesBoundaries } from "../base/features";
import { progress } from "../base/progress";
import { Scope, current, isTracking, nameOf } from "../base/scope";
import { invokeAndCatch, nameCaught, reportCaught, throwCaught } from "../host/faults";

/**
 * A trap this deep in a walk may mean that the stack ran out before the depth limit did. Going on
 * to the siblings at every level could then take for ever, so the walk mounts nothing more.
 */
const SUSPECT_DEPTH = 256;

/** Runs `action` on behalf of `scope`. Returns false if it trapped, and the host keeps the error. */
export function tryRun<T>(scope: Scope | null, action: (argument: T) => void, argument: T): bool {
  const stackPointer = __stack_pointer;
  const outerScope = current.scope;
  const outerReader: Scope | null = appCalls(isTracking) ? current.reader : null;
  const depth = progress.depth;
  current.scope = scope;
  if (appCalls(isTracking)) current.reader = null;
  const succeeded = invokeAndCatch(changetype<usize>(action), changetype<usize>(argument));
  __stack_pointer = stackPointer;
  current.scope = outerScope;
  if (appCalls(isTracking)) current.reader = outerReader;
  progress.depth = depth;
  if (!succeeded && depth > SUSPECT_DEPTH) progress.tooDeep = true;
  return succeeded;
}

/** Like `tryRun`, and reports a trap, after which the app goes on. */
export function attempt<T>(scope: Scope | null, action: (argument: T) => void, argument: T): bool {
  if (tryRun<T>(scope, action, argument)) return true;
  // Half a page of HTML is worse than none, so there the caller gets the error.
  if (progress.writingHTML) throwCaught();
  if (isDebugBuild()) nameCaught(nameOf(scope));
  reportCaught();
  return false;
}

/** Like `attempt`, for code that says what the page shows. The nearest boundary hears of a trap. */
export function attemptRender<T>(scope: Scope, action: (argument: T) => void, argument: T): bool {
  if (attempt<T>(scope, action, argument)) return true;
  if (appCalls(usesBoundaries)) {
    let outer = scope.owner;
    while (outer && !outer.catchTrap()) outer = outer.owner;
  }
  return false;
}

/** The `action` for a function that takes no argument, which is then passed as the argument. */
export function callAction(action: () => void): void {
  action();
}
