import { appCalls } from "../base/build-facts";
import { usesLists } from "../base/features";
import { Value } from "../base/value";
import { Part, Writer, appendPart, writeParts } from "../core/part";
import { isLive, valueNow } from "../core/values";
import { writeCSS } from "../host/assets";
import { openOldElement } from "../host/clones";
import * as host from "../host/elements";
import { reportFragmentSetting } from "../host/faults";
import { anchorResult } from "../host/refs";
import { closeRegion } from "../host/regions";
import { Signal } from "../signals/signal";
import { AttributeShorthands } from "./attributes.generated";
import { bindField } from "./bound-field";
import { Child } from "./child";
import { buildClone, buildRow, mayRepeat } from "./clone";
import { EventOptions } from "./event";
import { toHTML } from "./html";
import { announce } from "./hydration";
import { Handler, listen, noteListening } from "./listener";
import { build } from "./node";
import { Ref, requestRef } from "./ref";
import { render } from "./root";

/** Tells `.css(rules)` from `.css(selector, null)`. */
const OMITTED = "\0";

/**
 * The description of an element, or of a fragment. Each call records one part and returns the same
 * object. The page is not touched until it is rendered.
 */
export class Element extends AttributeShorthands {
  /** @internal A ring of its own, so that the host knows all about an element before its children. */
  __settings: Part | null = null;
  /** @internal */
  __contents: Part | null = null;
  /** @internal */
  __key: Value = null;
  /** @internal It has a setting that a copy of its node would not have. */
  __hasState: bool = false;
  private idKey: Value = null;

  /** @internal The tag is null for a fragment. */
  constructor(/** @internal */ public __tag: string | null) {
    super();
  }

  /** Sets the id. Across updates, an element with an id is matched by it. */
  id(value: Value): Element {
    this.idKey = value;
    return this.__set(host.writePlainAttribute, "id", value);
  }

  /** Adds space-separated class names. */
  class(names: Value): Element {
    return this.__set(host.writeClass, "class", names);
  }

  /** Adds space-separated class names while `on` is true. */
  classIf(names: string, on: Value): Element {
    return this.__set(host.writeClassIf, names, on);
  }

  /**
   * Sets an attribute. `false` and `null` leave it out. Event handlers, `srcdoc` and `javascript:`
   * URLs are refused: see `unsafeAttr`.
   */
  attr(name: string, value: Value): Element {
    return this.noteId(name, value).__set(host.writeAttribute, name, value);
  }

  /** Sets an attribute that `attr` refuses. Never give it a user's text. */
  unsafeAttr(name: string, value: Value): Element {
    return this.__set(host.writeUnsafeAttribute, name, value);
  }

  /** Sets a JavaScript property of the element. Only `value` and `checked` appear in HTML. */
  prop(name: string, value: Value): Element {
    return this.setState(host.writeProperty, name, value);
  }

  /** Sets one CSS property, named as in a stylesheet. `false` and `null` leave it out. */
  style(name: string, value: Value): Element {
    return this.setState(host.writeStyle, name, value);
  }

  /**
   * Adds a class that has these rules: `.css("color: teal")`, or `.css(":hover", "color: red")` with
   * a selector or an at-rule first. `false` and `null` for the rules leave it out.
   */
  css(selectorOrRules: Value, rules: Value = OMITTED): Element {
    if (changetype<usize>(rules) == changetype<usize>(OMITTED)) {
      return this.__set(writeCSS, "", selectorOrRules);
    }
    return this.__set(writeCSS, changetype<string>(valueNow(selectorOrRules)), rules);
  }

  /** What a field shows. After an update it shows this again, whatever was typed. */
  value(value: Value): Element {
    return this.setState(host.writeFieldState, "value", value);
  }

  /** Whether a checkbox or radio button is ticked. After an update it is so again. */
  checked(checked: Value): Element {
    return this.setState(host.writeFieldState, "checked", checked);
  }

  /**
   * Keeps a field and a signal in step, both ways. The signal may hold a string or a number, a bool
   * for a checkbox, or a `string[]` for a multiple select or a group of checkboxes.
   */
  bind<T>(signal: Signal<T>): Element {
    return bindField<T>(this, signal);
  }

  /** Tells this element from its siblings across updates, so that it keeps its node when it moves. */
  key(key: Value): Element {
    return assignKey(this, key);
  }

  /** Calls `callback` once with the element, when that is in the document. */
  ref(callback: (ref: Ref) => void): Element {
    return this.__set(requestRef, "ref", changetype<Value>(callback));
  }

  /** Listens for an event. `type` is spelled as for `addEventListener`: "click". */
  on(type: string, handler: Handler, options: EventOptions | null = null): Element {
    if (options) this.__set(options.__write, type, changetype<Value>(options));
    if (isDefined(MOTE_HYDRATES)) noteListening();
    return this.__set(listen, type, changetype<Value>(handler));
  }

  /** Appends text. Markup in it stays text. */
  text(text: Value): Element {
    return this.append(new Part(host.writeText, "", text));
  }

  /** Appends markup, unescaped. Never give it a user's text. */
  rawHTML(markup: Value): Element {
    return this.append(new Part(host.writeMarkup, "", markup));
  }

  /** Appends any number of children. A node that was added elsewhere before moves here. */
  add(...children: Child[]): Element {
    for (let index = 0; index < children.length; index++) this.addChild(children[index]);
    return this;
  }

  /** Replaces the content of the element with this id. Returns false if there is none. */
  render(parentId: string): bool {
    return render(parentId, this);
  }

  /** Gives the element as HTML. This needs no browser. */
  renderHTML(): string {
    return toHTML(this);
  }

  /** @internal The transform turns `.add(a, b)` into a chain of these, which needs no array. */
  addChild(child: Child): Element {
    if (!child) return this;
    const earlier = child.__place;
    if (earlier) earlier.value = null;
    return this.append((child.__place = new Part(buildChild, "", changetype<Value>(child))));
  }

  /** @internal */
  __set(write: Writer, name: string, value: Value): Element {
    if (this.__tag) this.__settings = appendPart(this.__settings, new Part(write, name, value));
    else reportFragmentSetting(name);
    return this;
  }

  /** @internal The transform calls this for `attr`, when it has checked a literal name. */
  __plainAttr(name: string, value: Value): Element {
    return this.noteId(name, value).__set(host.writePlainAttribute, name, value);
  }

  /** @internal Likewise. */
  __enumeratedAttr(name: string, value: Value): Element {
    return this.__set(host.writeEnumeratedAttribute, name, value);
  }

  /** @internal What tells the element from its siblings, if anything does. */
  __matchKey(): Value {
    if (appCalls(assignKey) && this.__key) return this.__key;
    return isLive(this.idKey) ? null : this.idKey;
  }

  /** @internal */
  __build(): void {
    const tag = this.__tag;
    const key = this.__matchKey();
    const keyed = appCalls(assignKey) && this.__key != null;
    if (tag) {
      if (isDefined(MOTE_HYDRATES)) announce(this);
      if ((appCalls(usesLists) || appCalls(assignKey)) && mayRepeat(this)) {
        // A `Ref` can change any part of a row, and only a full patch puts that back.
        if (appCalls(assignKey) && !appCalls(anchorResult) && keyed) {
          if (buildRow(this, tag, key)) return;
        } else if (!openOldElement(tag, key)) {
          if (buildClone(this, tag, key)) return;
          host.openElement(tag, key);
        }
      } else {
        host.openElement(tag, key);
      }
    } else if (keyed) {
      host.openFragment(key);
    }
    writeParts(this.__settings);
    writeParts(this.__contents);
    if (tag) host.closeElement();
    else if (keyed) closeRegion();
  }

  private noteId(name: string, value: Value): Element {
    // Equal literals share one address, which spares the app a string comparison.
    if (changetype<usize>(name) == changetype<usize>("id")) this.idKey = value;
    return this;
  }

  private setState(write: Writer, name: string, value: Value): Element {
    this.__hasState = true;
    return this.__set(write, name, value);
  }

  private append(part: Part): Element {
    this.__contents = appendPart(this.__contents, part);
    return this;
  }
}

function assignKey(element: Element, key: Value): Element {
  element.__key = valueNow(key);
  return element;
}

export function buildChild(_name: string, child: Value): void {
  build(changetype<Child>(child));
}

/** An element that may belong to SVG or MathML. */
export function foreignElement(tag: string): Element {
  host.enableNamespaces();
  return new Element(tag);
}

/** An element with any tag, such as a custom element. A bad name is reported and left out. */
export function el(tag: string): Element {
  return host.checkTag(tag) ? foreignElement(tag) : new RefusedElement(tag);
}

class RefusedElement extends Element {
  __build(): void {}
}

/** Groups children without an element around them. */
export function fragment(): Element {
  return new Element(null);
}

/** A text node. */
export function text(value: Value): Element {
  return fragment().text(value);
}
