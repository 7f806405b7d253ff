import { Scope, current } from "../base/scope";
import { Value } from "../base/value";
import { mountOf } from "../core/mount";
import { take, takeString } from "../core/result";
import { toValue } from "../core/values";
import { readParameter, writeParameter } from "../host/router";
import { effect, onCleanup } from "../signals/effect";
import { Signal } from "../signals/signal";
import { Navigation } from "./navigation";
import { routeAround } from "./outlet";
import { Route } from "./route";

export function bindParameter<T>(navigation: Navigation, name: string, signal: Signal<T>): void {
  if (isReference<T>() && !isString<T>()) {
    ERROR("A parameter can be bound to a signal of a string, a number or a bool.");
  }
  const route = routeAround(current.scope, navigation.start());
  const match = route.match;
  const fallback = defaultOf(route, name, toValue<T>(signal.peek()));
  const inURL = (): T => {
    readParameter(match.__address, match.__pattern, name, fallback);
    return take<T>();
  };

  // An effect waits for an owner that is out of date. A render that reads the signal would then bind
  // again, and take the old value from the URL. So these end with their caller, but skip past it.
  const caller = current.scope;
  const holder = new Scope();
  holder.owner = mountOf(caller);
  onCleanup((): void => holder.dispose());
  current.scope = holder;
  effect((): void => {
    match.param(name);
    match.__read("queries", name);
    signal.set(inURL());
  });
  effect((): void => {
    const value = signal.get();
    if (navigation.isDisposed || value == inURL()) return;
    writeParameter(match.__address, match.__pattern, name, toValue<T>(value), fallback);
    const address = takeString();
    if (address != match.__address && !navigation.go(address, "quiet")) signal.set(inURL());
  });
  current.scope = caller;
}

/** The first binding decides, since a signal that outlives the view comes back with its last value. */
function defaultOf(route: Route, name: string, value: Value): Value {
  if (!route.defaults) route.defaults = new Map<string, Value>();
  const defaults = route.defaults!;
  if (!defaults.has(name)) defaults.set(name, value);
  return defaults.get(name);
}
