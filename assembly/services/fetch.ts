import { Queue, enqueue, visitQueue } from "../base/queue";
import { takeString } from "../core/result";
import { caughtMessage } from "../host/faults";
import { startRequest } from "../host/operations";
import { pushPair } from "../host/payloads";
import { ErrorKind, ServiceError } from "./error";
import { Operation, receiver, takeOffered } from "./operation";
import { pack } from "./payload";
import { Response, parseBody } from "./response";

/**
 * How to make a request. Write them as a literal: `{ method: "DELETE", timeout: 5000 }`.
 * @options
 */
export class FetchOptions {
  /** Such as "POST". The default is "GET". */
  method: string = "GET";
  /** Pairs of a name and a value: `[["Accept", "text/csv"]]`. */
  headers: string[][] | null = null;
  /** A string, a `Uint8Array`, an `ArrayBuffer`, a `FormData` or a `File`. */
  body: Object | null = null;
  /** JSON text, such as `toJSON(user)`, to send as the body with its `Content-Type`. */
  json: string | null = null;
  /** How many milliseconds the whole reply may take. The default, 0, sets no limit. */
  timeout: f64 = 0;
  /** When to send cookies: "omit", "same-origin", which is the default, or "include". */
  credentials: string = "same-origin";
  /** How to use the browser's cache, such as "no-store". */
  cache: string = "default";
  /** Lets the request finish when its owner or the page goes. Browsers limit its body to 64 KiB. */
  keepalive: bool = false;
}

class Exchange extends Operation {
  /** The callbacks, each as a `Step`, in the order that they were added. */
  steps: Queue | null = null;
  response: Response | null = null;
  error: ServiceError | null = null;
  isCaught: bool = false;

  receive(): void {
    // First, so that nothing is left if the reply is too large for the memory.
    this.dispose();
    const kind = takeOffered<ErrorKind>();
    const message = takeOffered<string>();
    const response = !kind || kind == ErrorKind.HTTP ? new Response() : null;
    this.response = response;
    if (kind) this.error = new ServiceError(kind, message, response);
    this.runSteps(Stage.Reply);
    this.runSteps(Stage.Failure);
    const error = this.error;
    if (error && !this.isCaught) this.fail(error, null);
    this.finish();
  }

  finish(): void {
    this.runSteps(Stage.End);
    // The app may keep its `Request`, which must not keep the body.
    this.steps = null;
    this.response = null;
    this.error = null;
  }

  private runSteps(stage: Stage): void {
    visitQueue<Step>(this.steps, (step: Step): void => {
      const outcome = this.error ? Stage.Failure : Stage.Reply;
      if (step.stage == stage && (stage == outcome || stage == Stage.End)) this.run(step.action);
    });
  }
}

const enum Stage {
  Reply,
  Failure,
  End,
}

class Step {
  constructor(
    public stage: Stage,
    public action: () => void,
  ) {}
}

/** A request under way. Add its callbacks at once: none runs before the calling code has returned. */
export class Request {
  private __exchange: Exchange;

  /** @internal */
  constructor(url: string, options: FetchOptions) {
    const exchange = new Exchange();
    this.__exchange = exchange;
    send(exchange, url, options);
  }

  /** Calls `callback` with the reply, if its status is from 200 to 299. */
  then(callback: (response: Response) => void): Request {
    return this.__add(Stage.Reply, (): void => callback(this.__exchange.response!));
  }

  /** Like `then`, with the body as text. */
  text(callback: (text: string, response: Response) => void): Request {
    return this.then((response: Response): void => callback(response.text(), response));
  }

  /** Like `then`, with the body as bytes. */
  bytes(callback: (bytes: Uint8Array, response: Response) => void): Request {
    return this.then((response: Response): void => callback(response.bytes(), response));
  }

  /** Like `then`, with the body read as `fromJSON` reads it. Any other body goes to `catch`. */
  json<T>(callback: (value: T, response: Response) => void): Request {
    return this.then((response: Response): void => {
      const parsed = parseBody<T>(response);
      if (parsed) callback(parsed.value, response);
      else this.__exchange.error = badJSON(response);
    });
  }

  /** Calls `callback` if the request fails. With no such callback, a failure goes to the console. */
  catch(callback: (error: ServiceError) => void): Request {
    const exchange = this.__exchange;
    exchange.isCaught = true;
    return this.__add(Stage.Failure, (): void => callback(exchange.error!));
  }

  /** Calls `callback` last, after a reply, a failure or `abort()`, but not when the owner goes. */
  finally(callback: () => void): Request {
    return this.__add(Stage.End, callback);
  }

  /** Cancels the request, unless it is over. Only `finally` hears of that, before this returns. */
  abort(): void {
    const exchange = this.__exchange;
    if (!exchange.isActive) return;
    exchange.dispose();
    exchange.finish();
  }

  private __add(stage: Stage, action: () => void): Request {
    const exchange = this.__exchange;
    exchange.steps = enqueue(exchange.steps, new Step(stage, action));
    return this;
  }
}

function badJSON(response: Response): ServiceError {
  caughtMessage();
  const message = "The reply is not the expected JSON: " + takeString();
  return new ServiceError(ErrorKind.JSON, message, response);
}

function send(exchange: Exchange, url: string, options: FetchOptions): void {
  const json = options.json;
  const hasJSON = changetype<usize>(json) != 0;
  let problem = pack(hasJSON ? changetype<Object>(json) : options.body);
  if (hasJSON && options.body) problem = "Give a body or json, not both";

  const headers = options.headers;
  for (let index = 0; headers && index < headers.length; index++) {
    const pair = headers[index];
    if (pair.length == 2) pushPair(pair[0], pair[1]);
    else problem = "A header must be a name and a value";
  }
  startRequest(
    exchange,
    receiver(),
    url,
    options.method,
    options.credentials,
    options.cache,
    hasJSON ? "application/json" : "",
    options.timeout,
    options.keepalive,
    problem,
  );
  exchange.begin();
}

/**
 * Starts a request: `fetch(url).json<User>((user) => …).catch((error) => …)`. It is cancelled when the
 * component, effect, row or branch whose code calls this goes.
 */
export function fetch(url: string, options: FetchOptions | null = null): Request {
  return new Request(url, options ? options : new FetchOptions());
}
