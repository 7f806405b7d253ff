// The module "mote-dom/site". It holds only types, and all of them are public.

type Awaitable<T> = T | Promise<T>;

/** What can be bound to a `?` of a statement. */
export type SqlValue = string | number | bigint | boolean | Date | Uint8Array | null;

/** Takes SQL with a `?` for each parameter, or is used as the tag of a template literal. */
export interface Statement<Result> {
  (sql: string, parameters?: readonly SqlValue[]): Promise<Result>;
  (sql: TemplateStringsArray, ...parameters: SqlValue[]): Promise<Result>;
}

/** A row, by the names of its columns. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the SQL knows the types
export type Row = Record<string, any>;

/** Runs SQL. Parameters are always bound, and never become part of its text. */
export interface Queries {
  /** Gives all rows. */
  query: Statement<Row[]>;
  /** Gives the first row, if there is one. */
  get: Statement<Row | undefined>;
  /** Runs a command, and tells how many rows it changed. */
  run: Statement<{ changes: number }>;
}

/** The site's database. */
export interface Database extends Queries {
  /** Which SQL it speaks. */
  readonly kind: "sqlite" | "postgres";
  /** Commits when `work` ends, and rolls back if it throws. */
  transaction<T>(work: (queries: Queries) => Awaitable<T>): Promise<T>;
}

/** Who has logged in. */
export interface User {
  name: string;
}

/** Unless these say otherwise, a cookie is `HttpOnly`, `SameSite=Lax`, and for the whole site. */
export interface CookieOptions {
  /** In seconds. */
  maxAge?: number;
  expires?: Date;
  path?: string;
  domain?: string;
  httpOnly?: boolean;
  /** The default is true for a request over HTTPS. */
  secure?: boolean;
  sameSite?: "Strict" | "Lax" | "None";
}

/** The request's cookies, with the changes that the response will make. */
export interface Cookies {
  get(name: string): string | undefined;
  set(name: string, value: string, options?: CookieOptions): void;
  delete(name: string, options?: Pick<CookieOptions, "path" | "domain">): void;
}

/** What server code is given for one request. Its functions may be taken off it. */
export interface RequestEvent {
  readonly request: Request;
  readonly url: URL;
  /** The parts of the path that `[name]` and `[...name]` stand for, decoded. */
  readonly params: Readonly<Record<string, string>>;
  readonly cookies: Cookies;
  /** Null if logins are off, or on a public route if nobody has logged in. */
  readonly user: User | null;
  readonly db: Database;
  /** For middleware to pass values on. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the site decides what they are
  readonly locals: Record<string, any>;
  /** The headers of the response. */
  readonly headers: Headers;
  /** Sets the status of the response. */
  setStatus(status: number): void;
  /** Ends the request with a redirect. The default status is 303. */
  redirect(location: string | URL, status?: 301 | 302 | 303 | 307 | 308): never;
  /** Ends the request with the error page, which may show `message`. */
  error(status: number, message?: string): never;
  /** Sends a message to each of this process's sockets that has subscribed to `topic`. */
  publish(topic: string, message: string | Uint8Array): void;
}

/** The default export of a `_middleware.ts`. `next` gives the response of what lies inside it. */
export type Middleware = (
  event: RequestEvent,
  next: () => Promise<Response>,
) => Awaitable<Response | void>;

/** One open WebSocket. */
export interface Socket {
  send(message: string | Uint8Array): void;
  /** Makes this socket get what is published to `topic`, until it closes. */
  subscribe(topic: string): void;
  unsubscribe(topic: string): void;
  close(code?: number, reason?: string): void;
}

/** The export `socket` of an endpoint. `event` is that of the request which opened the socket. */
export interface SocketHandlers {
  open?(socket: Socket, event: RequestEvent): unknown;
  message?(socket: Socket, message: string | Uint8Array, event: RequestEvent): unknown;
  close?(socket: Socket, event: RequestEvent): unknown;
}

/** The default export of `pages/_start.ts`, which runs before the first request. */
export type Start = (site: Pick<RequestEvent, "db" | "publish">) => unknown;
