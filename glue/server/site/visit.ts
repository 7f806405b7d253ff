// One request, as server code sees it.
import { cookiesOf } from "./cookies.js";
import { Redirection, Refusal, checkStatusIn, encodeLocation } from "./base/endings.js";
import type { Connection } from "./incoming.js";
import { Prepared } from "./prepared.js";
import type { Cookies, Database, RequestEvent, User } from "./base/types.js";

/** What all requests share. */
export interface Shared {
  base: string;
  db: Database;
  publish: RequestEvent["publish"];
}

export class Visit implements RequestEvent {
  params: Record<string, string> = {};
  user: User | null = null;
  status?: number;
  readonly locals = {};
  readonly db: Database;
  readonly publish: RequestEvent["publish"];

  #request: Request;
  #body?: Uint8Array<ArrayBuffer>;
  #headers?: Headers;
  #cookies?: Cookies;
  readonly #base: string;

  constructor(
    /** For its method and headers, which cost less here than through `request`. */
    readonly incoming: Request,
    readonly url: URL,
    readonly connection: Connection,
    shared: Shared,
  ) {
    this.#request = incoming;
    this.#base = shared.base;
    this.db = shared.db;
    this.publish = shared.publish;
  }

  /** Middleware, a layout and a page may each read the body. */
  get request(): Request {
    if (this.#body && this.#request.bodyUsed) this.keepBody(this.#body);
    if (this.connection.isDirect && this.#request === this.incoming) {
      // Server code may pass it to fetch(), which takes only a real one.
      this.#request = this.copyWith(null);
    }
    return this.#request;
  }

  get headers(): Headers {
    return (this.#headers ??= new Headers());
  }

  get cookies(): Cookies {
    return (this.#cookies ??= cookiesOf(this.#request, this.url, this.#base, () => this.headers));
  }

  readonly setStatus = (status: number): void => {
    checkStatusIn(status, 200, 599, "setStatus");
    this.status = status;
  };

  redirect(location: string | URL, status = 303): never {
    checkStatusIn(status, 301, 308, "redirect");
    if (typeof location !== "string" && !(location instanceof URL)) {
      throw new TypeError('redirect takes the address first, as in redirect("/done", 303).');
    }
    throw new Redirection(encodeLocation(`${location}`), status);
  }

  error(status: number, message?: string): never {
    checkStatusIn(status, 400, 599, "error");
    throw new Refusal(status, message);
  }

  keepBody(body: Uint8Array<ArrayBuffer>): void {
    this.#body = body;
    this.#request = withPlainRefusals(this.copyWith(body));
  }

  private copyWith(body: Uint8Array<ArrayBuffer> | null): Request {
    const { method, headers, signal } = this.#request;
    const copy = new Request(this.url, { method, headers, signal, body });
    // Once a request has been collected, its signal no longer follows the one that it was given.
    signal.addEventListener("abort", () => copy);
    return copy;
  }

  /** A response that failed must not be cached as the page would have been. Cookies stay. */
  forgetHeaders(): void {
    const cookies = this.#headers?.getSetCookie() ?? [];
    this.#headers = new Headers(cookies.map((cookie) => ["set-cookie", cookie]));
    this.status = undefined;
  }

  /** Moves the headers that server code has set onto `response`. */
  complete(response: Response, status = response.status): Response {
    const set = this.#headers;
    if (!set && status === response.status) return response;
    const moved = [...(set ?? [])];
    for (const [name] of moved) set!.delete(name);
    if (response instanceof Prepared) return response.with(status, moved);
    const headers = new Headers(response.headers);
    for (const [name, value] of moved) {
      if (name === "set-cookie") headers.append(name, value);
      else headers.set(name, value);
    }
    const hasBody = status !== 204 && status !== 205 && status !== 304;
    return new Response(hasBody ? response.body : null, { status, headers });
  }
}

/** A body that cannot be parsed is the sender's fault, and no failure of the server. */
function withPlainRefusals(request: Request): Request {
  const kinds = { json: "JSON", formData: "a form" } as const;
  for (const method of ["json", "formData"] as const) {
    const read: () => Promise<unknown> = request[method].bind(request);
    const value = (): Promise<unknown> =>
      read().catch((error: unknown) => {
        if (/unusable|already been read/.test(`${error}`)) throw error;
        throw new Refusal(400, `The body of the request is not ${kinds[method]}.`);
      });
    Object.defineProperty(request, method, { value });
  }
  return request;
}
