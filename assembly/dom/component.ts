import { appCalls, appDefines, isDebugBuild } from "../base/build-facts";
import { usesHTML } from "../base/features";
import { progress } from "../base/progress";
import { Scope, current, nameOf } from "../base/scope";
import { attempt } from "../core/attempt";
import { afterCommit, commit, retire } from "../core/commit";
import { takeString } from "../core/result";
import { toValue } from "../core/values";
import { reportPlacedTwice } from "../host/faults";
import { discardRegion, makeId, stampId } from "../host/regions";
import { Child } from "./child";
import { fragment } from "./element";
import { toHTML } from "./html";
import { Node, adoptSetup } from "./node";
import { runProviders } from "./providers";
import { keepComponent } from "./reload";
import { View } from "./view";

/** A piece of the page with its own state. Override `render`, or `renderHTML` for static markup. */
export abstract class Component extends Node {
  /** @internal Set while the component is mounted. */
  __view: ComponentView | null = null;
  /** @internal */
  __id: string | null = null;

  /** Says what the component shows now. It runs again after each `update()`. */
  render(): Node | null {
    if (appDefines("renderHTML")) return fragment().rawHTML(toValue(this.__markup()));
    return null;
  }

  /** Gives the component as HTML. Override it to write static markup instead of `render`. */
  renderHTML(): string {
    return toHTML(this);
  }

  /**
   * Renders again and patches the page in place: when the running event handler returns, or else
   * with the next frame. It does nothing unless the component is mounted.
   */
  update(): void {
    const view = this.__view;
    if (view) view.invalidate();
  }

  /**
   * An id that nothing else on the page has. Once asked for, it goes on the component's first
   * element, unless that has an id or the component uses this one itself.
   */
  getId(): string {
    if (!this.__id) {
      makeId();
      assignId(this, takeString());
    }
    return this.__id!;
  }

  /** Replaces the automatic id. */
  setId(id: string): void {
    assignId(this, id);
  }

  /** The mounted components that this one's render holds, without the ones inside those. */
  children(): Component[] {
    const found: Component[] = [];
    const view = this.__view;
    if (view) collectComponents(view, found);
    return found;
  }

  /** Runs once, when the component and all inside it are in the document. Parents go first. */
  onMount(): void {}

  /** Runs after each later render, when the page has been patched. */
  onUpdate(): void {}

  /** Runs once, before the component's nodes are removed. */
  onUnmount(): void {}

  /** A stylesheet for the whole page. It is asked for once for each class. */
  renderCSS(): string {
    return "";
  }

  /** JavaScript that runs once for each class, when its first instance is in the document. */
  renderJS(): string {
    return "";
  }

  /** Icons for the page's sprite: a `string` of SVG, or a `Map<string, string>` of it by id. */
  iconSvg(): Object | null {
    return null;
  }

  /** @internal The transform overrides this beside each `renderHTML`, to call that. */
  __markup(): string {
    return "";
  }

  /** @internal The transform overrides this in a debug build. */
  __name(): string {
    return "Component";
  }

  /** @internal */
  __build(): void {
    if (progress.tooDeep && !this.__view) return;
    if (appCalls(usesHTML) && progress.writingHTML) return new ComponentView(this).place();
    let view = this.__view;
    if (!view) {
      view = this.__view = new ComponentView(this);
      adoptSetup(this, view);
      if (isDefined(MOTE_RELOADS)) keepComponent(view);
    } else if (view.placedIn == progress.walk || isInside(current.scope, view)) {
      return reportPlacedTwice(nameOf(view));
    }
    view.placedIn = progress.walk;
    view.place();
  }
}

export class ComponentView extends View {
  /** The last walk that placed the component. */
  placedIn: i32 = 0;
  private mounted: bool = false;

  constructor(public component: Component) {
    super();
  }

  describe(): Child {
    return this.component.render();
  }

  described(): void {
    if (appDefines("renderCSS") || appDefines("renderJS") || appDefines("iconSvg")) {
      runProviders(this, this.component);
    }
    if (appCalls(usesHTML) && progress.writingHTML) return;
    if (appDefines("onMount") || appDefines("onUpdate") || appDefines("onUnmount")) {
      afterCommit(this);
    }
  }

  render(): void {
    super.render();
    const id = this.component.__id;
    if (appCalls(assignId) && id) stampId(this, id);
  }

  settled(): void {
    if (this.isDisposed) return;
    const first = !this.mounted;
    this.mounted = true;
    if (appDefines("onMount") && first) this.runHook((component) => component.onMount());
    if (appDefines("onUpdate") && !first) this.runHook((component) => component.onUpdate());
  }

  dispose(): void {
    const component = this.component;
    if (component.__view == this) component.__view = null;
    if (appDefines("onUnmount") && this.mounted) {
      this.mounted = false;
      this.runHook((component) => component.onUnmount());
    }
    super.dispose();
  }

  componentName(): string | null {
    return isDebugBuild() ? this.component.__name() : null;
  }

  private runHook(hook: (component: Component) => void): void {
    attempt<Component>(this, hook, this.component);
  }
}

/** The same as `component.update()`. */
export function update(component: Component): void {
  component.update();
}

/** Takes a component off the page now. It can be mounted again later. */
export function unmount(component: Component): void {
  const view = component.__view;
  if (!view || view.isDisposed) return;
  component.__view = null;
  discardRegion(view);
  retire(view);
  commit();
}

function assignId(component: Component, id: string): void {
  component.__id = id;
  const view = component.__view;
  if (!view) return;
  stampId(view, id);
}

function isInside(scope: Scope | null, outer: Scope): bool {
  while (scope && scope != outer) scope = scope.owner;
  return scope != null;
}

function collectComponents(scope: Scope, found: Component[]): void {
  let item = scope.first;
  while (item) {
    if (item instanceof ComponentView) found.push((item as ComponentView).component);
    else if (item instanceof Scope) collectComponents(item as Scope, found);
    item = item.next == scope.first ? null : item.next;
  }
}
