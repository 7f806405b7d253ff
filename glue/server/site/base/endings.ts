// How server code ends a request early. Both are thrown, so that nothing after the call runs.
import { STATUS_CODES } from "node:http";

export class Redirection extends Error {
  constructor(
    readonly location: string,
    readonly status: number,
  ) {
    super(`A redirect to ${location}. Let this pass, or call redirect outside the try.`);
  }
}

/** Its message is meant for the visitor, unlike that of any other error. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string = STATUS_CODES[status] ?? "Error",
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

export function checkStatusIn(status: unknown, low: number, high: number, name: string): void {
  if (Number.isInteger(status) && Number(status) >= low && Number(status) <= high) return;
  throw new RangeError(`${name} takes a status from ${low} to ${high}, not ${status}.`);
}

export const PLAIN_HEADERS = {
  "content-type": "text/plain; charset=utf-8",
  "x-content-type-options": "nosniff",
} as const;

export function plainResponse(status: number, text: string, headers?: object): Response {
  return new Response(text, { status, headers: { ...PLAIN_HEADERS, ...headers } });
}

/** A header holds only ASCII, and a line break in it must stay text. */
export function encodeLocation(location: string): string {
  return location.replace(/[^!-~]+|\\/g, (run) => encodeURI(Buffer.from(run).toString()));
}
