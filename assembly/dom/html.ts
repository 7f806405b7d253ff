import { usesHTML } from "../base/features";
import { progress } from "../base/progress";
import { Scope, current } from "../base/scope";
import { tryRun } from "../core/attempt";
import { takeString } from "../core/result";
import { throwCaught } from "../host/faults";
import { beginHTML } from "../host/html";
import { Node, build } from "./node";

/** Walks `node` as for the page, with the host writing text. Nothing of the walk is kept. */
export function toHTML(node: Node): string {
  usesHTML();
  const scope = new Scope();
  scope.owner = current.scope;
  const wasWriting = progress.writingHTML;
  progress.writingHTML = true;
  const written = isDefined(MOTE_WRITES_PAGES)
    ? tryAside(scope, node)
    : tryRun<Node>(scope, write, node);
  progress.writingHTML = wasWriting;
  const html = written ? takeString() : "";
  scope.dispose();
  if (!written) throwCaught();
  return html;
}

/** On a server, keeps this HTML out of the page that is being written. */
function tryAside(scope: Scope, node: Node): bool {
  const wasStreaming = progress.streaming;
  progress.streaming = false;
  const written = tryRun<Node>(scope, write, node);
  progress.streaming = wasStreaming;
  return written;
}

function write(node: Node): void {
  beginHTML(changetype<usize>(build), changetype<usize>(node));
}
