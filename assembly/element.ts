import { appCalls } from "./build-facts";
import { EventOptions } from "./event";
import { AttributeShorthands } from "./generated/attributes";
import { writeCSS } from "./host/assets";
import * as host from "./host/elements";
import { reportFragmentSetting } from "./host/faults";
import { closeRegion } from "./host/regions";
import { toHTML } from "./html";
import { Child, Value } from "./inputs";
import { Handler, listen, writeOptions } from "./listener";
import { build } from "./node";
import { Part, Writer, appendPart, writeParts } from "./part";
import { Ref, requestRef } from "./ref";
import { render } from "./root";
import { bindField } from "./signals/bound-field";
import { Signal } from "./signals/signal";
import { isLive, valueNow } from "./values";

/** Tells `.css(rules)` from `.css(selector, null)`. */
const OMITTED = "\0";

/**
 * The description of an element, or of a fragment. Each call records one part and returns the same
 * object. The page is not touched until it is rendered.
 */
export class Element extends AttributeShorthands {
  // Two rings, so that the host knows all about an element before its first child.
  private settings: Part | null = null;
  private contents: Part | null = null;
  private explicitKey: Value = null;
  private idKey: Value = null;

  /** @internal `tag` is null for a fragment. */
  constructor(private tag: string | null) {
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
    // Equal literals share one address, which spares the app a string comparison.
    if (changetype<usize>(name) == changetype<usize>("id")) this.idKey = value;
    return this.__set(host.writeAttribute, name, value);
  }

  /** Sets an attribute that `attr` refuses. Never give it a user's text. */
  unsafeAttr(name: string, value: Value): Element {
    return this.__set(host.writeUnsafeAttribute, name, value);
  }

  /** Sets a JavaScript property of the element. Only `value` and `checked` appear in HTML. */
  prop(name: string, value: Value): Element {
    return this.__set(host.writeProperty, name, value);
  }

  /** Sets one CSS property, named as in a stylesheet. `false` and `null` leave it out. */
  style(name: string, value: Value): Element {
    return this.__set(host.writeStyle, name, value);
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
    return this.__set(host.writeFieldState, "value", value);
  }

  /** Whether a checkbox or radio button is ticked. After an update it is so again. */
  checked(checked: Value): Element {
    return this.__set(host.writeFieldState, "checked", checked);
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
    if (options) this.__set(writeOptions, type, changetype<Value>(options));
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
    if (this.tag) this.settings = appendPart(this.settings, new Part(write, name, value));
    else reportFragmentSetting(name);
    return this;
  }

  /** @internal */
  __setKey(key: Value): void {
    this.explicitKey = key;
  }

  /** @internal */
  __build(): void {
    const tag = this.tag;
    const key = this.explicitKey;
    const keyed = appCalls(assignKey) && key != null;
    if (tag) host.openElement(tag, keyed ? key : isLive(this.idKey) ? null : this.idKey);
    else if (keyed) host.openFragment(key);
    writeParts(this.settings);
    writeParts(this.contents);
    if (tag) host.closeElement();
    else if (keyed) closeRegion();
  }

  private append(part: Part): Element {
    this.contents = appendPart(this.contents, part);
    return this;
  }
}

function assignKey(element: Element, key: Value): Element {
  element.__setKey(valueNow(key));
  return element;
}

function buildChild(_name: string, child: Value): void {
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
