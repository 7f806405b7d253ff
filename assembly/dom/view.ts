// A view is a mount that can render again. It holds three lifetimes, one inside the other:
//   the view      until it is unmounted: what hooks and event handlers start
//   its renderer  until the next render begins: what the render function starts
//   `built`       until the next render is committed: listeners and the views inside
import { appCalls } from "../base/build-facts";
import { progress } from "../base/progress";
import { Scope, State, current, isTracking } from "../base/scope";
import { attempt, attemptRender } from "../core/attempt";
import { Settling, retire } from "../core/commit";
import { Task } from "../core/scheduler";
import { beginRegion, closeRegion, keepRegion, reopenRegion } from "../host/regions";
import { Child } from "./child";
import { build } from "./node";
import { writeView } from "./server-walk";

class Renderer extends Task {
  run(): void {
    changetype<View>(this.owner).render();
  }
}

export abstract class View extends Settling {
  private renderer: Renderer = new Renderer();
  private built: Scope | null = null;
  /** The result of `describe`, on its way out of `attempt`. */
  private description: Child = null;

  /** Runs the app's code that says what this view shows. */
  abstract describe(): Child;

  /** Follows a `describe` that did not trap, before the nodes are built. */
  described(): void {}

  settled(): void {}

  invalidate(): void {
    this.renderer.invalidate(State.Dirty);
  }

  /** Mounts this view at the host's current position, or moves it there, and renders it. */
  place(): void {
    if (isDefined(MOTE_WRITES_PAGES)) return writeView(this);
    this.keep();
    this.render();
  }

  /** Like `place`, but leaves a view that has rendered before as it is. */
  keep(): void {
    changetype<Scope>(current.scope).own(this);
    if (this.built) keepRegion(this);
    else this.own(this.renderer);
  }

  render(): void {
    const renderer = this.renderer;
    const previous = this.built;
    if (previous) previous.leaveOwner();
    // What clean-ups write must not run the effects that are about to go.
    if (appCalls(isTracking)) renderer.state = State.Dirty;
    renderer.clear();
    if (previous) renderer.own(previous);
    renderer.state = State.Clean;

    if (attemptRender<View>(renderer, describeView, this)) this.described();
    else if (previous) return; // The last good content stays, and goes on working.
    const description = this.description;
    this.description = null;
    // The render function may have unmounted its own view.
    if (this.isDisposed) return;
    if (previous) {
      previous.leaveOwner();
      retire(previous);
      reopenRegion(this);
    } else {
      beginRegion(this);
    }
    const built = (this.built = new Scope());
    renderer.own(built);
    progress.viewRoot = changetype<usize>(description);
    if (progress.depth) {
      // The walk around this one has a guard. One for each level would use up the stack.
      const outerScope = current.scope;
      current.scope = built;
      build(description);
      current.scope = outerScope;
    } else {
      attempt<Child>(built, build, description);
    }
    closeRegion();
  }

  /** Separate from `render` only because a trap must not unwind that. */
  keepDescription(): void {
    this.description = this.describe();
  }
}

function describeView(view: View): void {
  if (appCalls(isTracking)) current.reader = current.scope;
  view.keepDescription();
}
