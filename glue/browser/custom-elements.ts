// Custom elements whose content is the app's. assembly/interop/custom-element.ts is the other side.
import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import { type Pointer, wasm } from "../shared/instance.js";
import { readString, readValue } from "../shared/memory.js";
import { handles, result, setResult } from "../shared/objects.js";
import { isInserting } from "./arrange.js";
import { afterCommit } from "./commit.js";
import { frame } from "./frames.js";
import type { Region } from "./items.js";
import { enterTree, trees } from "./parents.js";
import { openRootFor, regionOf } from "./regions.js";

interface Hosting extends HTMLElement {
  /** Its `_mount` is 0 once the content is unmounted. */
  [CONTENT]?: Region;
}

const CONTENT = Symbol();

let onChanged: Pointer;
let onDisconnected: Pointer;

function tell(callback: Pointer, element: Hosting): void {
  const mount = element[CONTENT]?._mount;
  if (mount) wasm._invoke(callback, mount);
}

export function registerElement(
  tagPointer: Pointer,
  attributes: Pointer,
  shadow: boolean,
  connect: Pointer,
  definition: Pointer,
): boolean {
  class MoteElement extends HTMLElement {
    // HTML gives attribute names in lower case.
    static observedAttributes = readString(attributes).toLowerCase().split(" ");

    connectedCallback(this: Hosting): void {
      const mount = (): void => {
        if (!this.isConnected || this[CONTENT]?._mount) return;
        if (shadow && !this.shadowRoot) this.attachShadow({ mode: "open" });
        setResult(this);
        wasm._invoke(connect, definition);
      };
      // Mounting commits, which must wait while the app itself is putting the element on the page.
      if (frame || isInserting) afterCommit(mount);
      else mount();
    }

    /** A move is a removal and an insertion, so only an element that stays away is unmounted. */
    disconnectedCallback(): void {
      queueMicrotask(() => {
        if (this.isConnected) return;
        tell(onDisconnected, this);
        if (LINKED.findById) trees.delete(this.shadowRoot!);
      });
    }

    attributeChangedCallback(): void {
      tell(onChanged, this);
    }
  }

  const tag = readString(tagPointer);
  try {
    customElements.define(tag, MoteElement);
    return true;
  } catch {
    report(Fault.BadDefinition, tag);
    return false;
  }
}

export function openHostedRoot(
  mount: Pointer,
  host: Pointer,
  changed: Pointer,
  disconnect: Pointer,
): void {
  const element = result as Hosting;
  onChanged = changed;
  onDisconnected = disconnect;
  handles.set(host, element);
  if (element.shadowRoot) enterTree(element.shadowRoot);
  openRootFor(mount, (element.shadowRoot ?? element) as Element);
  element[CONTENT] = regionOf(mount);
}

export function emitEvent(host: Pointer, type: Pointer, detail: Pointer): boolean {
  const options = { detail: readValue(detail), bubbles: true, composed: true, cancelable: true };
  const element = handles.get(host) as Element | undefined;
  return element?.dispatchEvent(new CustomEvent(readString(type), options)) ?? true;
}
