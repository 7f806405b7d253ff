// Shows the host where the app's state is, so that it can outlive an edit. The host also puts the
// saved state back here: in a component before its first render, and in a signal as it is made.
import { ComponentView } from "./component";
import { forgetState, setUpReload, trackState, trackVariables } from "./host/reload";
import { mountOf } from "./mount";
import { progress } from "./progress";
import { Owned, Scope, current, userScope } from "./scope";
import { batch } from "./signals/effect";
import { announce } from "./signals/signal";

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

function keep(owner: Scope, object: Object, name: string): void {
  let parent = current.scope;
  while (parent && !(parent instanceof ComponentView)) parent = parent.owner;
  const around = parent;
  setUp();
  const own = new Keeper();
  owner.own(own);
  keeper = own;
  batch<void>((): void => trackState(own, object, name, mountOf(owner), around));
}

export function keepComponent(view: ComponentView): void {
  keepVariables();
  keep(view, view.component, "");
}

/** The transform passes through this each signal that a function keeps in a variable. */
export function keepSignal(signal: Object, name: string): Object {
  if (!progress.writingHTML) keep(userScope(), signal, name);
  return signal;
}
