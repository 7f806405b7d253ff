// Each handler is a native listener on its own element, so events behave exactly as they do natively.
import { type Pointer, wasm } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { handles, setResult } from "../shared/objects.js";
import { isFocusMuted } from "./focus.js";
import { frame } from "./frames.js";
import type { Region } from "./items.js";
import { usesShadowRoot } from "./parents.js";
import { checkEventType } from "./slips.js";

const CAPTURE = 1;
const ONCE = 2;
const PASSIVE = 4;

let nextOptions = 0;

/** The event whose handler is running, or whose updates are being applied. */
let currentEvent: Event | undefined;

/** The wasm function that runs a listener's handler. */
let dispatch: Pointer;

export function writeListenerOptions(capture: number, once: number, passive: number): void {
  nextOptions = capture * CAPTURE + once * ONCE + passive * PASSIVE;
}

function takeOptions(): number {
  if (!LINKED.writeListenerOptions) return 0;
  const options = nextOptions;
  nextOptions = 0;
  return options;
}

/** On the body and the window, wheel and touch listeners are passive unless told otherwise. */
function nativeOptions(options: number): AddEventListenerOptions {
  if (!LINKED.writeListenerOptions) return { passive: false };
  return {
    capture: !!(options & CAPTURE),
    once: !!(options & ONCE),
    passive: !!(options & PASSIVE),
  };
}

function deliver(event: Event, target: Pointer): void {
  // Taking the focus from an edited field also makes it fire `change`.
  if (isFocusMuted && /^(blur|focus|change)/.test(event.type)) return;
  const outer = currentEvent;
  setResult((currentEvent = event));
  wasm._invoke(dispatch, target);
  currentEvent = outer;
}

/** One that a render leaves out stays on its element, dead, until a later render takes it up. */
interface Listener extends EventListenerObject {
  /** The element's next listener. */
  _next?: Listener;
  _type: string;
  _options?: number;
  _region: Region;
  /** The wasm side of the listener. It is valid only during the render counted by `_pass`. */
  _target?: Pointer;
  _pass: number;
  /** An event must not reach a listener that its own handler has just added further up. */
  _cause?: Event;
}

const LISTENERS = Symbol();

type Source = EventTarget & { [LISTENERS]?: Listener };

function handleEvent(this: Listener, event: Event): void {
  if (this._pass == this._region._pass && event != this._cause) deliver(event, this._target!);
}

function attach(node: Source, listener: Listener): void {
  // A chain's element is never the body, so it needs no options unless the app gives some.
  if (!LINKED.writeListenerOptions) node.addEventListener(listener._type, listener);
  else node.addEventListener(listener._type, listener, nativeOptions(listener._options!));
}

export function writeListener(typePointer: Pointer, callback: Pointer, target: Pointer): void {
  const type = readString(typePointer);
  if (DEBUG) checkEventType(type);
  const options = takeOptions();
  const region = frame._region;
  const pass = region._pass;
  const hole = LINKED.openClone && frame._holes?.pop();
  const node: Source = hole || frame._item._node!;

  // A patch hands each native listener on to a new handler, so `once` still means once.
  let listener = node[LISTENERS];
  let last: Listener | undefined;
  while (
    listener &&
    (listener._pass == pass ||
      listener._type != type ||
      (LINKED.writeListenerOptions && listener._options != options))
  ) {
    listener = (last = listener)._next;
  }
  if (!listener) {
    listener = {
      handleEvent,
      _next: undefined,
      _type: type,
      _region: region,
      _target: 0,
      _pass: -2,
      _cause: undefined,
    };
    if (LINKED.writeListenerOptions) listener._options = options;
    if (last) last._next = listener;
    else node[LISTENERS] = listener;
  }
  if (listener._pass != pass - 1) {
    listener._cause = currentEvent;
    if (!(hole && canWait(type))) attach(node, listener);
  }
  dispatch = callback;
  listener._target = target;
  listener._pass = pass;
}

/** For each type of event that a copy listens for, whether its listeners may wait. */
const waitingTypes = new Map<string, boolean>();

/**
 * Most rows of a list are never clicked. A click, or a press, passes the window before it reaches
 * its target, which is soon enough to attach the listeners on its path.
 */
function canWait(type: string): boolean | undefined {
  if (!waitingTypes.has(type)) {
    const waits = /^((dbl)?click|(key|mouse|pointer)(down|up))$/.test(type);
    waitingTypes.set(type, waits);
    if (waits) addEventListener(type, attachAlongPath, true);
  }
  return !usesShadowRoot && waitingTypes.get(type);
}

function attachAlongPath(event: Event): void {
  for (const node of event.composedPath() as Source[]) {
    for (let listener = node[LISTENERS]; listener; listener = listener._next) {
      // Attaching again does nothing, unless `once` has taken the listener off.
      if (!(LINKED.writeListenerOptions && listener._options)) attach(node, listener);
    }
  }
}

export function subscribe(
  handle: Pointer,
  typePointer: Pointer,
  callback: Pointer,
  subscription: Pointer,
): void {
  const source = (handle ? handles.get(handle) : window) as EventTarget | undefined;
  const type = readString(typePointer);
  if (DEBUG) checkEventType(type);
  const options = nativeOptions(takeOptions());
  const receive = (event: Event): void => deliver(event, subscription);
  dispatch = callback;
  source?.addEventListener(type, receive, options);
  handles.set(subscription, () => source?.removeEventListener(type, receive, options));
}

export function stop(subscription: Pointer): void {
  (handles.get(subscription) as (() => void) | undefined)?.();
  handles.delete(subscription);
}
