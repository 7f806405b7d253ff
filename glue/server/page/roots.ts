// Joins the bytes that assembly/server/ makes with the text of glue/shared/html/writer.ts.
import { Fault } from "../../shared/fault-catalogue.js";
import { report } from "../../shared/faults.js";
import { type HeadGroup, assets } from "../../shared/html/assets.js";
import { completeDocument } from "../../shared/html/document.js";
import * as writer from "../../shared/html/writer.js";
import { type Pointer, wasm } from "../../shared/instance.js";
import { readString } from "../../shared/memory.js";
import { HTML } from "../../shared/namespaces.js";
import { exchange } from "../exchange.js";
import type { Parents } from "../protocol.js";
import { Form, formOf } from "./tags.js";

interface Root {
  _id: string;
  _replace: boolean;
  _start: number;
  _firstHead: number;
}

const openRoots: Root[] = [];

/** What `head(…)` gave in each parent. It goes when the parent's content is replaced. */
const headsByParent = new Map<string, HeadGroup[]>();

let bytes = new Uint8Array();

export function openPageRoot(pointer: Pointer, replace: boolean): Form {
  const { target, output } = exchange.job!;
  if (!("find" in target)) return Form.Skipped;
  const id = readString(pointer);
  const parent = target.find(id);
  if (!parent) {
    report(Fault.MissingParent, id);
    exchange.missingParent ??= id;
    return Form.Missing;
  }
  exchange.hasRoot = true;
  if (replace) for (const group of headsByParent.get(id) ?? []) group._dropped = true;
  openRoots.push({
    _id: id,
    _replace: !!replace,
    _start: output.length,
    _firstHead: assets._heads.length,
  });
  writer.pushTag(parent.tag, parent.namespace);
  const isSpecial =
    parent.namespace != HTML || (parent.tag != "body" && formOf(parent.tag) == Form.Special);
  return isSpecial ? Form.Special : Form.Ordinary;
}

export function closePageRoot(): void {
  const { target, output } = exchange.job!;
  const { _id: id, _replace: replace, _start: start, _firstHead: firstHead } = openRoots.pop()!;
  const rest = writer.contentOf(writer.popTag());
  if (rest) output.addText(rest);
  if (assets._heads.length > firstHead) {
    headsByParent.set(id, [...(headsByParent.get(id) ?? []), ...assets._heads.slice(firstHead)]);
  }
  // The root around this one goes on from where it was.
  (target as Parents).write(
    id,
    replace,
    openRoots.length ? output.take(start) : output.view(start),
  );
}

export function addBytes(start: Pointer, length: number): void {
  if (!bytes.length) bytes = new Uint8Array(wasm._memory.buffer);
  exchange.job!.output.addBytes(bytes.subarray(start, start + length));
}

export function addAttributes(): void {
  exchange.job!.output.addText(writer.attributesOf(writer.popTag()));
}

export function addWritten(): void {
  const parent = writer.openTag;
  // An exported component has no parent, and may be a whole document.
  exchange.job!.output.addText(parent._tag ? parent._html : completeDocument(parent._html));
  parent._html = parent._text = "";
}
