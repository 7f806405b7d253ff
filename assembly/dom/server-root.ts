// Where the walk on a server begins and ends. The glue calls all of these but `writeRoot`.
import { appCalls } from "../base/build-facts";
import { progress } from "../base/progress";
import { Scope, permanentScope } from "../base/scope";
import { attempt } from "../core/attempt";
import { Form, addWritten, closePageRoot, openPageRoot } from "../host/pages";
import { flushOutput } from "../server/output";
import { onCleanup } from "../signals/effect";
import { Child } from "./child";
import { build } from "./node";

/** Stands in for `render` and `append`. */
export function writeRoot(parentId: string, node: Child, replace: bool): bool {
  // A component may render into another parent in the middle of its own render.
  flushOutput();
  const form = openPageRoot(parentId, replace);
  if (form == Form.Missing) return false;
  if (form == Form.Skipped) return true;
  write(node, form != Form.Special);
  closePageRoot();
  return true;
}

/** Writes what an exported component gave. */
export function writeExported(node: Child): void {
  write(node, true);
  addWritten();
}

/** Runs the clean-ups, since an effect may hold something of the server's. */
export function endPage(): void {
  if (appCalls(onCleanup)) permanentScope().dispose();
}

function write(node: Child, streaming: bool): void {
  const scope = new Scope();
  permanentScope().own(scope);
  const wasWriting = progress.writingHTML;
  const wasStreaming = progress.streaming;
  progress.writingHTML = true;
  progress.streaming = streaming;
  attempt<Child>(scope, build, node);
  progress.writingHTML = wasWriting;
  progress.streaming = wasStreaming;
  flushOutput();
}
