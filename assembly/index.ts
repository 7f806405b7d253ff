// Only the transform calls into this file, but the compiler must load it.
import "./children";

// Everything here is public, and must keep working in every later release.
export { Component, unmount, update } from "./component";
export { Element, el, fragment, text } from "./element";
export { Event, EventOptions } from "./event";
export { errorBoundary } from "./flow/boundary";
export { Context } from "./flow/context";
export { each } from "./flow/each";
export { head } from "./flow/head";
export { portal } from "./flow/portal";
export { when } from "./flow/when";
export * from "./generated/tags";
export { getHash, onHashChange, setHash } from "./hash";
export { Child, Value } from "./inputs";
export { Handle, toJS } from "./interop/handle";
export { fromJSON, toJSON } from "./json/index";
export { Mountable, Unmountable, Updatable } from "./lifecycle";
export { log, setLog } from "./log";
export { Node } from "./node";
export { CSSProvider, IconSvgProvider, JSProvider } from "./providers";
export { Ref, byId } from "./ref";
export { append, render } from "./root";
export { flush } from "./scheduler";
export { Computed, computed } from "./signals/computed";
export { batch, effect, onCleanup, untrack } from "./signals/effect";
export { Selector, selector } from "./signals/selector";
export { Readable, Signal, signal } from "./signals/signal";
export { Store } from "./signals/store";
export { storage } from "./storage";
