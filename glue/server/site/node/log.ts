// What a running site prints. A visitor chooses the path, so it must not be able to forge a line.
import type { IncomingMessage } from "node:http";
import { inspect } from "node:util";

const MAX_PATH_LENGTH = 500;
let unwritten = "";

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Leaves out the query, which often holds a token, and the origin, which may hold a password. */
function shownPath(target: string): string {
  const path = target.replace(/^\w+:\/\/[^/]*|[?#].*/gs, "").slice(0, MAX_PATH_LENGTH);
  return path.replace(/[^!-~]/g, escaped);
}

export function flushLog(): void {
  if (unwritten) process.stdout.write(unwritten);
  unwritten = "";
}

/** The lines of one turn of the event loop are written together, since a write blocks. */
export function logRequest(
  request: IncomingMessage,
  outcome: number | string,
  start: number,
): void {
  if (!unwritten) setImmediate(flushLog);
  const asked = `${request.method} ${shownPath(request.url ?? "")}`;
  const time = (performance.now() - start).toFixed(1);
  unwritten += `${new Date().toISOString()} ${asked} ${outcome} ${time}ms\n`;
}

/** The stack is indented, so that a message which quotes a visitor cannot start a line. */
export function logFailure(title: string, error: unknown): void {
  const text = `${title}\n${inspect(error)}`.replace(/(?![\n\t])\p{Cc}/gu, escaped);
  process.stderr.write(`${new Date().toISOString()} ${text.replaceAll("\n", "\n  ")}\n`);
}

export function logError(error: unknown, url: URL, file?: string): void {
  logFailure(`Error at ${shownPath(url.pathname)}${file ? ` in ${file}` : ""}:`, error);
}
