import { Event } from "mote-dom";

/** What browsers give as `keyCode` for a key that an input method takes. */
const INPUT_METHOD = 229;

/** The key that was pressed, or "" if it was meant for an input method. */
export function commandKey(event: Event): string {
  // Safari ends the composition before it sends the Enter that confirmed it.
  const composing = event.isComposing() || event.prop<i32>("keyCode") == INPUT_METHOD;
  return composing ? "" : event.key();
}
