// Each handler is a native listener on its own element, so events behave exactly as they do natively.
import { type Pointer, wasm } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { handles, setResult } from "../shared/objects.js";
import { isFocusMuted } from "./focus.js";
import { PATCHES, frame } from "./frames.js";
import type { Effect } from "./items.js";

interface ElementListener extends Effect {
  /** The wasm side of the listener. It is valid only during the render counted by `_pass`. */
  _target: Pointer;
  _pass: number;
}

/** On the body and the window, wheel and touch listeners are passive unless told otherwise. */
const DEFAULT_OPTIONS: AddEventListenerOptions = { passive: false };

let nextOptions = DEFAULT_OPTIONS;

/** The event whose handler is running, or whose updates are being applied. */
let currentEvent: Event | undefined;

export function writeListenerOptions(capture: number, once: number, passive: number): void {
  nextOptions = { capture: !!capture, once: !!once, passive: !!passive };
}

function takeOptions(): AddEventListenerOptions {
  const options = nextOptions;
  nextOptions = DEFAULT_OPTIONS;
  return options;
}

function deliver(event: Event, callback: Pointer, target: Pointer): void {
  // Taking the focus from an edited field also makes it fire `change`.
  if (isFocusMuted && /^(blur|focus|change)/.test(event.type)) return;
  const outer = currentEvent;
  setResult((currentEvent = event));
  wasm._invoke(callback, target);
  currentEvent = outer;
}

export function writeListener(typePointer: Pointer, callback: Pointer, target: Pointer): void {
  const type = readString(typePointer);
  const options = takeOptions();
  const { _item: item, _region: region, _written: written } = frame;
  let name = " on " + type;
  if (LINKED.writeListenerOptions) name += Object.values(options);
  while (written[name]) name += " ";

  // A patch hands the native listener on to the new handler, so `once` still means once.
  let listener = (PATCHES && item._written?.[name]) as ElementListener | undefined;
  if (!listener) {
    const node = item._node!;
    // An event must not reach a listener that its own handler has just added further up.
    const cause = currentEvent;
    const receive = (event: Event): void => {
      if (listener!._pass == region._pass && event != cause) {
        deliver(event, callback, listener!._target);
      }
    };
    node.addEventListener(type, receive, options);
    listener = { _undo: () => node.removeEventListener(type, receive, options) } as ElementListener;
  }
  listener._target = target;
  listener._pass = region._pass;
  written[name] = listener;
}

export function subscribe(
  handle: Pointer,
  typePointer: Pointer,
  callback: Pointer,
  subscription: Pointer,
): void {
  const source = (handle ? handles.get(handle) : window) as EventTarget | undefined;
  const type = readString(typePointer);
  const options = takeOptions();
  const receive = (event: Event): void => deliver(event, callback, subscription);
  source?.addEventListener(type, receive, options);
  handles.set(subscription, () => source?.removeEventListener(type, receive, options));
}

export function stop(subscription: Pointer): void {
  (handles.get(subscription) as (() => void) | undefined)?.();
  handles.delete(subscription);
}
