// Shows the host where the app's state is, so that it can outlive an edit. The host also puts the
// saved state back here: in a component before its first render, and in a signal as it is made.
import { progress } from "../base/progress";
import { Owned, Scope, current, userScope } from "../base/scope";
import { Value } from "../base/value";
import { Mount, mountOf } from "../core/mount";
import { forgetState, isTracked, setUpReload, trackState, trackVariables } from "../host/reload";
import { batch } from "../signals/effect";
import { announce } from "../signals/signal";
import { ComponentView } from "./component";

/** The host knows objects by address, so they must not be freed while it follows them. */
class Keeper extends Owned {
  held: Object[] = [];

  dispose(): void {
    forgetState(this);
    super.dispose();
  }
}

let keeper: Keeper | null = null;
let pageKeeper: Keeper | null = null;

function hold(object: Object): void {
  keeper!.held.push(object);
}

function holdForGood(object: Object): void {
  pageKeeper!.held.push(object);
}

function setUp(): void {
  if (pageKeeper) return;
  pageKeeper = new Keeper();
  setUpReload(hold, holdForGood, changetype<usize>(announce));
}

/** This waits for a render, so that what the top level does to a variable counts as source. */
export function keepVariables(): void {
  setUp();
  keeper = pageKeeper;
  batch<void>((): void => trackVariables());
}

function keep(owner: Scope, object: Object | null, name: string, from: Scope | null): void {
  while (from && !isTracked(from)) from = from.owner;
  const parent = from;
  setUp();
  const own = new Keeper();
  owner.own(own);
  keeper = own;
  batch<void>((): void => trackState(own, object, name, mountOf(owner), parent));
}

export function keepComponent(view: ComponentView): void {
  keepVariables();
  keep(view, view.component, "", current.scope);
}

/** Sets the state inside `mount` apart, so that none of it can go to a like owner elsewhere. */
export function keepPlace(mount: Mount, name: string, from: Scope | null): void {
  if (!progress.writingHTML) keep(mount, null, name, from);
}

/** A row's state goes by its key, wherever the row has moved. */
export function keepRow(row: Mount, key: Value): void {
  const isText = changetype<Object | null>(key) instanceof String;
  const isNumber = !isText && key != null && changetype<ArrayBuffer>(key).byteLength == 8;
  const name = isNumber ? load<u64>(changetype<usize>(key)).toString() : "";
  keepPlace(row, "row " + (isText ? changetype<string>(key) : name), current.scope);
}

/** The transform passes through this each signal that a function keeps in a variable. */
export function keepSignal(signal: Object, name: string): Object {
  if (!progress.writingHTML) keep(userScope(), signal, name, current.scope);
  return signal;
}
