import { Writer } from "../core/part";
import { take } from "../core/result";
import { toValue } from "../core/values";
import {
  callMethod,
  pushArgument,
  readProperty,
  readTargetId,
  setDragEffect,
} from "../host/objects";
import { File, filesOf } from "../services/file";
import { FormData, formDataOf } from "../services/form-data";
import { writeOptions } from "./listener";

/** A DOM event, for as long as its handler runs. What is missing reads as empty, 0 or false. */
export class Event {
  /** Reads any property by its path: `event.prop<string>("target.dataset.id")`. */
  prop<T>(path: string): T {
    readProperty(changetype<usize>(this), path);
    return take<T>();
  }

  /** Cancels what the browser would do next, such as following a link. */
  preventDefault(): void {
    callMethod(changetype<usize>(this), "preventDefault");
  }

  /** Keeps the event from reaching other elements. */
  stopPropagation(): void {
    callMethod(changetype<usize>(this), "stopPropagation");
  }

  /** Keeps the event from reaching any other handler, also on this element. */
  stopImmediatePropagation(): void {
    callMethod(changetype<usize>(this), "stopImmediatePropagation");
  }

  /** The event's name, such as "click". */
  type(): string {
    return this.prop<string>("type");
  }

  /** The value of the field that the event came from. */
  targetValue(): string {
    return this.prop<string>("target.value");
  }

  /** The id of the element that the event came from. */
  targetId(): string {
    readTargetId(changetype<usize>(this));
    return take<string>();
  }

  /** Whether the checkbox or radio button that the event came from is ticked. */
  targetChecked(): bool {
    return this.prop<bool>("target.checked");
  }

  /** What the form that the event came from would submit now, with the button that submitted it. */
  formData(): FormData {
    return formDataOf(changetype<usize>(this));
  }

  /** The files that were dropped or pasted, or are chosen in the input that the event came from. */
  files(): File[] {
    return filesOf(changetype<usize>(this));
  }

  /** In `dragstart`, gives the drag a text of this type. Some browsers start no drag without one. */
  setDragData(type: string, text: string): void {
    pushArgument(toValue(type));
    pushArgument(toValue(text));
    callMethod(changetype<usize>(this), "dataTransfer.setData");
  }

  /** In `drop`, the dragged text of this type, such as "text/plain". */
  dragData(type: string): string {
    pushArgument(toValue(type));
    callMethod(changetype<usize>(this), "dataTransfer.getData");
    return take<string>();
  }

  /** In `dragstart` or `dragover`, says what a drop would do: "move", "copy", "link" or "none". */
  setDragEffect(effect: string): void {
    setDragEffect(changetype<usize>(this), effect);
  }

  /** What the key means, such as "a" or "Enter". */
  key(): string {
    return this.prop<string>("key");
  }

  /** Which key it is on the keyboard, such as "KeyA". */
  code(): string {
    return this.prop<string>("code");
  }

  /** Whether an input method is still composing text. Its Enter is not meant for the app. */
  isComposing(): bool {
    return this.prop<bool>("isComposing");
  }

  /** Whether Alt, or Option, is held. */
  altKey(): bool {
    return this.prop<bool>("altKey");
  }

  /** Whether Control is held. */
  ctrlKey(): bool {
    return this.prop<bool>("ctrlKey");
  }

  /** Whether Command, or the Windows key, is held. */
  metaKey(): bool {
    return this.prop<bool>("metaKey");
  }

  /** Whether Shift is held. */
  shiftKey(): bool {
    return this.prop<bool>("shiftKey");
  }

  /** The button that changed: 0 main, 1 middle, 2 secondary. */
  button(): i32 {
    return this.prop<i32>("button");
  }

  /** The buttons that are held, as bits: 1 main, 2 secondary, 4 middle. */
  buttons(): i32 {
    return this.prop<i32>("buttons");
  }

  /** Tells one finger or pen from another. */
  pointerId(): i32 {
    return this.prop<i32>("pointerId");
  }

  /** "mouse", "pen" or "touch". */
  pointerType(): string {
    return this.prop<string>("pointerType");
  }

  /** The pointer's distance from the left of the viewport. */
  clientX(): f64 {
    return this.prop<f64>("clientX");
  }

  /** The pointer's distance from the top of the viewport. */
  clientY(): f64 {
    return this.prop<f64>("clientY");
  }

  /** The pointer's distance from the left of the document. */
  pageX(): f64 {
    return this.prop<f64>("pageX");
  }

  /** The pointer's distance from the top of the document. */
  pageY(): f64 {
    return this.prop<f64>("pageY");
  }

  /** The pointer's distance from the left of the target. */
  offsetX(): f64 {
    return this.prop<f64>("offsetX");
  }

  /** The pointer's distance from the top of the target. */
  offsetY(): f64 {
    return this.prop<f64>("offsetY");
  }

  /** How far a wheel event scrolls to the right. */
  deltaX(): f64 {
    return this.prop<f64>("deltaX");
  }

  /** How far a wheel event scrolls down. */
  deltaY(): f64 {
    return this.prop<f64>("deltaY");
  }
}

/**
 * The options of `addEventListener`. Write them as a literal: `{ once: true }`.
 * @options
 */
export class EventOptions {
  /** Runs the handler on the way down to the target, before the handlers inside. */
  capture: bool = false;
  /** Runs the handler for the first event only. */
  once: bool = false;
  /** Promises not to call `preventDefault`, so that scrolling need not wait. */
  passive: bool = false;

  /** @internal The options bring their own writer, so only apps that make some link it. */
  __write: Writer = writeOptions;
}
