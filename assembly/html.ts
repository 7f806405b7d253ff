import { tryRun } from "./attempt";
import { throwCaught } from "./host/faults";
import { beginHTML } from "./host/html";
import { Node, build } from "./node";
import { progress } from "./progress";
import { takeString } from "./result";
import { Scope, current } from "./scope";

/** Walks `node` as for the page, with the host writing text. Nothing of the walk is kept. */
export function toHTML(node: Node): string {
  const scope = new Scope();
  scope.owner = current.scope;
  const wasWriting = progress.writingHTML;
  progress.writingHTML = true;
  const wasStreaming = isDefined(MOTE_WRITES_PAGES) && progress.streaming;
  if (isDefined(MOTE_WRITES_PAGES)) progress.streaming = false;
  const written = tryRun<Node>(scope, write, node);
  if (isDefined(MOTE_WRITES_PAGES)) progress.streaming = wasStreaming;
  progress.writingHTML = wasWriting;
  const html = written ? takeString() : "";
  scope.dispose();
  if (!written) throwCaught();
  return html;
}

function write(node: Node): void {
  beginHTML(changetype<usize>(build), changetype<usize>(node));
}
