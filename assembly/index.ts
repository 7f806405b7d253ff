// Everything here is public, and must keep working in every later release.
export { Component, unmount, update } from "./component";
export { Element, el, fragment, text } from "./element";
export { Event, EventOptions } from "./event";
export * from "./generated/tags";
export { Child, Value } from "./inputs";
export { Mountable, Unmountable, Updatable } from "./lifecycle";
export { Node } from "./node";
export { Ref, byId } from "./ref";
export { append, render } from "./root";
export { flush } from "./scheduler";
