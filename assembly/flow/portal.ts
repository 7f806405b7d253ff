import { appCalls } from "../base/build-facts";
import { usesHTML } from "../base/features";
import { progress } from "../base/progress";
import { attempt } from "../core/attempt";
import { afterCommit, commit, retire } from "../core/commit";
import { Mount } from "../core/mount";
import { Child } from "../dom/child";
import { Element } from "../dom/element";
import { Node } from "../dom/node";
import { keepPlace } from "../dom/reload";
import { View } from "../dom/view";
import { closeRoot, discardRegion, openRoot } from "../host/regions";
import { hasParent } from "../host/slots";
import { ContentView, asElement, matchView, placeNew } from "./slot";

/** The region in the other parent. No patch there removes it, so it removes itself. */
class RemoteRoot extends Mount {
  dispose(): void {
    discardRegion(this);
    super.dispose();
  }
}

/** Shows `content` somewhere else in the page, while it belongs to the place where it was added. */
export abstract class Remote extends Node {
  constructor(public content: Child) {
    super();
  }

  /** Opens `root` in the other place. Reports it, and returns false, if there is none. */
  abstract open(root: Mount): bool;

  /** False if the other place may be among the nodes that are still being built. */
  isReady(): bool {
    return true;
  }

  /** Whether an earlier render's `other` went to the same place. */
  abstract sharesPlace(other: Remote): bool;

  __build(): void {
    if (appCalls(usesHTML) && progress.writingHTML) return;
    const view = matchView<RemoteView>(null);
    if (!view) return placeNew<RemoteView>(new RemoteView(this), null);
    view.moveTo(this);
    view.place();
  }
}

/** Holds the place, and shows nothing there. */
class RemoteView extends View {
  private root: RemoteRoot | null = null;
  private inner: ContentView | null = null;

  constructor(private source: Remote) {
    super();
  }

  moveTo(source: Remote): void {
    const root = this.root;
    if (root && !source.sharesPlace(this.source)) retire(root);
    this.source = source;
  }

  describe(): Child {
    return null;
  }

  render(): void {
    super.render();
    const root = this.root;
    if (root && !root.isDisposed) this.inner!.render();
    else if (this.source.isReady()) this.mount();
    // The other place may be among the nodes that this commit adds, or replaces.
    afterCommit(this);
  }

  settled(): void {
    const root = this.root;
    if (this.isDisposed || (root && !root.isDisposed)) return;
    this.mount();
    commit();
  }

  private mount(): void {
    const root = new RemoteRoot();
    if (!this.source.open(root)) return;
    this.own((this.root = root));
    if (isDefined(MOTE_RELOADS)) keepPlace(root, "portal", this);
    const inner = (this.inner = new ContentView((): Child => this.source.content));
    attempt<View>(root, (view: View): void => view.place(), inner);
    closeRoot();
  }
}

class Portal extends Remote {
  constructor(
    private parentId: string,
    content: Child,
  ) {
    super(content);
  }

  open(root: Mount): bool {
    return openRoot(root, this.parentId, false);
  }

  isReady(): bool {
    return hasParent(this.parentId);
  }

  sharesPlace(other: Remote): bool {
    return other instanceof Portal && (other as Portal).parentId == this.parentId;
  }
}

/**
 * Shows `content` at the end of the element with this id. It is updated and unmounted with the place
 * where the portal was added, and gets that place's context.
 */
export function portal(parentId: string, content: Child): Element {
  return asElement(new Portal(parentId, content));
}
