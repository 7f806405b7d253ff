// What the generated converters call. tools/compiler/interop/boundary.ts compiles and exports each
// of these only for an app whose types need it. The caller keeps the arguments alive.
import { current } from "../base/scope";
import { Ref, refOfResult } from "../dom/ref";
import { __collect, enterFrame } from "../runtime/collector";
import { Handle } from "./handle";
import "./callbacks";
import "./functions";

/** Makes room on the shadow stack for the references of one call, and gives its address. */
export function openFrame(size: usize): usize {
  enterFrame(size);
  return __stack_pointer;
}

/** Also drops the frames that a trap left behind. */
export function closeFrame(end: usize): void {
  __stack_pointer = end;
}

export function collectNow(): void {
  __collect();
}

export function newHandle(owned: bool): Handle {
  const handle = new Handle();
  const scope = current.scope;
  if (owned && scope) scope.own(handle.__newLease());
  return handle;
}

export function anchorOfRef(ref: Ref): usize {
  return ref.__currentAnchor();
}

export function refOfElement(): Ref {
  return refOfResult();
}
