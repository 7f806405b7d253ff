// Page data and resources reach the app as JSON text, which assembly/json/server-reader.ts reads.
import { type Pointer, wasm } from "../../shared/instance.js";
import { readString, writeString } from "../../shared/memory.js";
import { result, setResult } from "../../shared/objects.js";
import { exchange } from "../exchange.js";

/** As in assembly/host/pages.ts. */
const enum Passed {
  Value,
  NewJSON,
  SameJSON,
}

/** From this many code units on, a native copy makes up for what it costs to call. */
const LONG_TEXT = 128;

class JSONText {
  constructor(readonly _text: string) {}
}

let lastText: string | undefined;

function pass(json: string | undefined): void {
  setResult(json === undefined || json == "null" ? null : new JSONText(json));
}

export function readPageData(): void {
  pass(exchange.job!.state.dataJSON);
}

export function readResource(url: Pointer): boolean {
  const json = exchange.job!.state.takeResource(readString(url));
  pass(json);
  return json !== undefined;
}

export function kindOfResult(): Passed {
  if (!(result instanceof JSONText)) return Passed.Value;
  if (result._text === lastText) return Passed.SameJSON;
  setResult((lastText = result._text));
  return Passed.NewJSON;
}

export function copyResult(destination: Pointer): void {
  const text = result as string;
  if (text.length < LONG_TEXT) writeString(text, destination);
  else exchange.job!.copyText(text, wasm._memory.buffer, destination);
}
