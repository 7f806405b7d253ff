// assembly/services/fetch.ts is the other side.
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { result } from "../shared/objects.js";
import { takeTextPairs } from "../shared/payloads.js";
import { ErrorKind, holdOperation, safeDelay } from "./operations.js";

export function canFetch(): boolean {
  return true;
}

/** Waits for the whole body, and lists what the constructor of the wasm's `Response` takes. */
async function listReply(response: Response): Promise<unknown[]> {
  const { ok, status, statusText, url } = response;
  const headers = [...response.headers].flat();
  return [
    ok ? ErrorKind.None : ErrorKind.HTTP,
    `The server answered ${status} ${statusText}`.trim(),
    status,
    statusText,
    url,
    await response.arrayBuffer(),
    headers.length,
    ...headers,
  ];
}

export function startRequest(
  operation: Pointer,
  callback: Pointer,
  url: Pointer,
  method: Pointer,
  credentials: Pointer,
  cache: Pointer,
  defaultType: Pointer,
  timeout: number,
  keepalive: number,
  problemPointer: Pointer,
): void {
  const controller = new AbortController();
  let timer: number | undefined;
  const notify = holdOperation(operation, callback, () => {
    clearTimeout(timer);
    if (!keepalive) controller.abort();
  });

  const pairs = takeTextPairs();
  const type = readString(defaultType);
  const problem = readString(problemPointer);
  let request: Request;
  // `fetch` rejects a bad request as it does a network failure. Making the request first tells which.
  try {
    if (problem) throw new TypeError(problem);
    const headers = new Headers(pairs);
    if (type && !headers.has("content-type")) headers.set("content-type", type);
    request = new Request(readString(url), {
      method: readString(method),
      headers,
      body: result as BodyInit | null,
      credentials: readString(credentials) as RequestCredentials,
      cache: readString(cache) as RequestCache,
      keepalive: !!keepalive,
      signal: controller.signal,
    });
  } catch (error) {
    return queueMicrotask(() => notify(ErrorKind.Invalid, (error as Error).message));
  }

  if (timeout > 0) {
    timer = setTimeout(() => {
      notify(ErrorKind.Timeout, "The server took too long to answer");
      controller.abort();
    }, safeDelay(timeout));
  }
  fetch(request)
    .then(listReply)
    .then(
      (reply) => notify(...reply),
      () => notify(ErrorKind.Network, "The connection to the server failed"),
    );
}
