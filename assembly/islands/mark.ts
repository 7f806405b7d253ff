// Writes an island into a server's page. The transform calls `markIsland` in place of `island`.
import { progress } from "../base/progress";
import { Scope, current } from "../base/scope";
import { Part } from "../core/part";
import { toValue } from "../core/values";
import { Child } from "../dom/child";
import { Component, ComponentView } from "../dom/component";
import { Element, fragment } from "../dom/element";
import { Node, build } from "../dom/node";
import { countIds, isWritingPage, openIsland } from "../host/islands";
import { describeIsland, forgetVariables } from "./record";

// glue/shared/island-marks.ts explains these.
const WHOLE = "data-mote-island";
const START = "data-mote-island-start";
const END = "data-mote-island-end";

/** The walk in which top-level variables were last looked at. */
let lastWalk: i32 = 0;

class IslandView extends ComponentView {
  /** The element that carries the mark, with the last setting that it had before. */
  private marked: Element | null = null;
  private lastSetting: Part | null = null;

  constructor(
    component: Component,
    private record: string,
  ) {
    super(component);
  }

  describe(): Child {
    const description = this.component.render();
    const element = description instanceof Element ? (description as Element) : null;
    if (element && element.__tag) {
      this.marked = element;
      this.lastSetting = element.__settings;
      element.__set(openIsland, WHOLE, toValue<string>(this.record));
    } else {
      writeMark(START, this.record);
    }
    return description;
  }

  finish(): void {
    const element = this.marked;
    if (!element) return writeMark(END, "");
    // The app may keep the element, and show it somewhere else as well.
    const last = this.lastSetting;
    if (last) last.next = element.__settings!.next;
    element.__settings = last;
  }
}

function writeMark(mark: string, record: string): void {
  build(new Element("template").__set(openIsland, mark, toValue<string>(record)));
}

function isInIsland(scope: Scope | null): bool {
  while (scope && !(scope instanceof IslandView)) scope = scope.owner;
  return scope != null;
}

class Island extends Node {
  constructor(
    private component: Component,
    private start: i32,
  ) {
    super();
  }

  __build(): void {
    const component = this.component;
    if (!isWritingPage() || isInIsland(current.scope)) return component.__build();
    if (lastWalk != progress.walk) forgetVariables();
    lastWalk = progress.walk;
    // Before the render, which the browser will run as well.
    const record = `[${this.start},${countIds()},${describeIsland(component)}]`;
    const view = new IslandView(component, record);
    view.place();
    view.finish();
  }
}

export function markIsland(component: Component, start: i32): Element {
  return fragment().addChild(new Island(component, start));
}
