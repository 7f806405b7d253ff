// Takes a request through the guards and the middleware to its page or endpoint.
import { TrieRouter } from "hono/router/trie-router";
import { openDatabase, type OpenDatabase } from "./database/index.js";
import { Deadlines } from "./deadlines.js";
import { Redirection, Refusal, plainResponse } from "./base/endings.js";
import { errorPageFor, type Clearance } from "./error-pages.js";
import { answerEndpoint } from "./endpoints.js";
import { clientAddress, isCrossSite, pathParts, publicURL, readBody } from "./incoming.js";
import type { Connection } from "./incoming.js";
import { createLogins, type Logins } from "./login/index.js";
import type { Manifest, Route, ServerFile } from "./manifest.js";
import { runMiddleware } from "./middleware.js";
import { answerPage, showPage } from "./pages.js";
import { Prepared } from "./prepared.js";
import {
  bySpecificity,
  folderDepth,
  guardedFolders,
  pagesAround,
  paramsOf,
  patternOf,
  routerPath,
} from "./routes.js";
import { codeOf, functionIn, switchIn } from "./server-code.js";
import { DEFAULTS, type Environment } from "./base/settings.js";
import { Topics } from "./topics.js";
import type { Start } from "./base/types.js";
import { Views } from "./views.js";
import { Visit, type Shared } from "./visit.js";

export interface SiteOptions {
  environment: Environment;
  /** The folder that relative paths start from, such as that of the database. Never `dist/`. */
  home: string;
  /** Answers for the built files and those of `public/`. */
  asset(request: Request, url: URL): Response | Promise<Response> | undefined;
  /** Hears why a request gave a 500. It may give the response to send instead. */
  onError(error: unknown, url: URL, file: string | undefined): Response | void;
}

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

export class Site {
  readonly topics = new Topics();
  readonly bodyLimit: number;
  /** In seconds. */
  readonly timeLimit: number;

  private readonly router = new TrieRouter<Route>();
  /** What decides the middleware and the login of a path that no route has. */
  private readonly fallbacks: Route[];
  private readonly views: Views;
  private readonly deadlines: Deadlines;
  private readonly database: OpenDatabase;
  private readonly logins?: Logins;
  private readonly shared: Shared;
  private readonly baseParts: string[];
  private readonly healthPath?: string;
  private readonly trustsProxy: boolean;
  private started?: Promise<void>;
  private hasStarted = false;

  /** Throws if the settings or the environment are not fit to start with. */
  constructor(
    private readonly manifest: Manifest,
    private readonly options: SiteOptions,
  ) {
    const { settings, base, drivers, routes } = manifest;
    const { environment, home } = options;
    const { health = DEFAULTS.health } = settings;
    this.bodyLimit = settings.bodyLimit ?? DEFAULTS.bodyLimit;
    this.timeLimit = settings.timeLimit ?? DEFAULTS.timeLimit;
    this.deadlines = new Deadlines(this.timeLimit * 1000);
    this.healthPath = health ? base + health.slice(1) : undefined;
    this.trustsProxy = !!settings.trustProxy || /^(1|true)$/i.test(environment.TRUST_PROXY ?? "");
    this.baseParts = pathParts(base);
    this.fallbacks = [...manifest.notFoundPages, ...guardedFolders(routes)];
    this.views = new Views(settings.unloadAfter);
    const onError = (error: unknown, url: URL): void => void options.onError(error, url, undefined);
    this.logins =
      settings.login && createLogins(settings.login, { environment, home, base, drivers, onError });
    this.database = openDatabase(environment.DATABASE_URL || settings.database, home, drivers);
    this.shared = { base, db: this.database.db, publish: this.topics.publish };
    for (const route of routes.toSorted(bySpecificity)) {
      this.router.add("GET", patternOf(route.segments), route);
    }
  }

  /** Runs `_start.ts`, once. If that fails, the next call tries again. */
  start(): Promise<void> {
    return (this.started ??= this.runStart().catch((error: unknown) => {
      this.started = undefined;
      throw error;
    }));
  }

  async close(): Promise<void> {
    this.views.unloadAll();
    await this.database.close();
  }

  /** Never rejects. */
  readonly fetch = async (request: Request, connection: Connection = {}): Promise<Response> => {
    const url = publicURL(request, this.trustsProxy);
    const isRead = request.method === "GET" || request.method === "HEAD";
    const visit = new Visit(request, url, connection, this.shared);
    let expire!: () => void;
    const response = await new Promise<Response>((resolve) => {
      expire = (): void => resolve(this.overdue(visit));
      this.deadlines.add(expire);
      this.dispatch(visit, isRead).then(resolve, (error) => resolve(this.plainly(error, visit)));
    });
    this.deadlines.remove(expire);
    // Node leaves out the body for a HEAD itself.
    if (response instanceof Prepared && connection.isDirect) return response;
    if (request.method !== "HEAD") {
      return response instanceof Prepared ? response.toResponse() : response;
    }
    void response.body?.cancel().catch(() => undefined);
    return new Response(null, { status: response.status, headers: response.headers });
  };

  private async runStart(): Promise<void> {
    const { start } = this.manifest;
    if (start) await functionIn<Start>(await codeOf(start), "default", start)?.(this.shared);
    this.hasStarted = true;
  }

  private async dispatch(visit: Visit, isRead: boolean): Promise<Response> {
    const { incoming: request, url, connection } = visit;
    const whole = pathParts(url.pathname);
    if (isRead && !connection.accept) {
      if (url.pathname === this.healthPath) return this.health();
      const asset = this.options.asset(request, url);
      if (asset) return asset;
    }
    if (this.baseParts.some((part, at) => whole[at] !== part)) throw new Refusal(404);
    const parts = whole.slice(this.baseParts.length);
    const route: Route | undefined = this.router.match("GET", routerPath(parts))[0][0]?.[0];
    const place = route ?? pagesAround(this.fallbacks, parts).at(0);
    const middleware = place?.middleware ?? this.manifest.middleware;
    if (place) visit.params = paramsOf(place.segments, parts);

    // Each needless await costs about a hundredth of a small page.
    if (!this.hasStarted) await this.start();
    const files = place ? filesOf(place) : middleware;
    const isOpenRead = isRead && !this.logins && !connection.accept && !connection.user;
    const stopped = !isOpenRead && (await this.guard(visit, isRead, route, files));
    if (stopped) return stopped;

    const inside = async (at: number): Promise<Response> => {
      try {
        const response = await (at < middleware.length
          ? runMiddleware(middleware[at], visit, () => inside(at + 1))
          : this.answer(route, visit));
        return visit.complete(response);
      } catch (error) {
        const only = this.logins && !visit.user ? files : undefined;
        return this.recover(error, visit, route, parts, { passed: middleware.slice(0, at), only });
      }
    };
    return await inside(0);
  }

  /** Gives a response if the request is to go no further. `files` say whether it is public. */
  private async guard(
    visit: Visit,
    isRead: boolean,
    route: Route | undefined,
    files: ServerFile[],
  ): Promise<Response | undefined> {
    const { logins } = this;
    const { incoming: request, url, connection } = visit;
    const isLogin = !!logins?.handles(url.pathname);
    const mayChange = !SAFE_METHODS.has(request.method) || !!connection.accept;
    if (mayChange && isCrossSite(request, url)) {
      const isAllowed = !isLogin && (await switchIn(files, "crossSite"));
      if (!isAllowed) throw new Refusal(403, "A request from another site is refused.");
    }
    const takeBody = async (): Promise<void> => {
      if (!isRead) visit.keepBody(await readBody(request, this.bodyLimit));
    };
    if (connection.user) visit.user = connection.user;
    else if (logins) {
      const client = clientAddress(request, connection, this.trustsProxy);
      const hasOwnPage = isLogin && !!route?.segments.every(({ kind }) => kind === "text");
      if (isLogin && connection.accept) throw new Refusal(404, "No socket is at this path.");
      if (isLogin && !(isRead && hasOwnPage)) {
        await takeBody();
        return logins.answer({ request: visit.request, url, client }, hasOwnPage);
      }
      const attempt = { request, url, client };
      visit.user = await logins.identify(attempt);
      const isPublic = isLogin || (await switchIn(files, "auth")) === false;
      const isPage = !connection.accept && (!route || !!route.view);
      if (!visit.user && !isPublic) return logins.challenge(attempt, isPage);
      // A cache that visitors share must not keep what one of them saw.
      if (visit.user) visit.headers.set("cache-control", "private, no-cache");
    }
    await takeBody();
    return undefined;
  }

  private answer(route: Route | undefined, visit: Visit): Promise<Response> {
    if (!route || (route.view && visit.connection.accept)) throw new Refusal(404);
    return route.view ? answerPage(route, visit, this.views) : answerEndpoint(route, visit);
  }

  /** The response for whatever server code or a page has thrown. */
  private async recover(
    error: unknown,
    visit: Visit,
    route: Route | undefined,
    parts: string[],
    clearance: Clearance,
  ): Promise<Response> {
    if (error instanceof Response) return visit.complete(error);
    if (error instanceof Redirection) {
      const { status, location } = error;
      return visit.complete(new Response(null, { status, headers: { location } }));
    }
    visit.forgetHeaders();
    if (!(error instanceof Refusal)) {
      const shown = this.options.onError(error, visit.url, route?.file);
      if (shown) return shown;
    }
    const refusal = error instanceof Refusal ? error : new Refusal(500);
    const { status, message, headers } = refusal;
    const { errorPages, notFoundPages } = this.manifest;
    const page =
      (status === 404 ? errorPageFor(notFoundPages, parts, clearance) : undefined) ??
      errorPageFor(errorPages, parts, clearance);
    if (page && (!route || route.view) && !visit.connection.accept) {
      try {
        visit.status = status;
        for (const name in headers) visit.headers.set(name, headers[name]);
        if (visit.user) visit.headers.set("cache-control", "private, no-cache");
        return visit.complete(await showPage(page, visit, this.views, { status, message }));
      } catch (second) {
        // A layout that failed for the page fails for the error page too.
        if (second instanceof Redirection)
          return this.recover(second, visit, route, parts, clearance);
        if (!(second instanceof Refusal)) this.options.onError(second, visit.url, page.file);
        visit.forgetHeaders();
      }
    }
    return visit.complete(this.plainly(refusal, visit));
  }

  /** A response that runs none of the site's code. */
  private plainly(error: unknown, visit: Visit): Response {
    if (error instanceof Refusal) return plainResponse(error.status, error.message, error.headers);
    return (
      this.options.onError(error, visit.url, undefined) ?? this.plainly(new Refusal(500), visit)
    );
  }

  private overdue(visit: Visit): Response {
    const message = `The request took more than ${this.timeLimit} seconds.`;
    this.options.onError(new Error(message), visit.url, undefined);
    return plainResponse(503, message);
  }

  private health(): Response {
    const state = { status: "ok", pid: process.pid, loadedPages: this.views.loadedCount };
    return Response.json(state, { headers: { "cache-control": "no-store" } });
  }
}

const filesByRoute = new WeakMap<Route, ServerFile[]>();

/** From the outermost to the route's own. */
function filesOf(route: Route): ServerFile[] {
  let files = filesByRoute.get(route);
  if (files) return files;
  files = [
    ...[...route.middleware, ...route.layouts].sort((a, b) => folderDepth(a) - folderDepth(b)),
    route,
  ];
  filesByRoute.set(route, files);
  return files;
}
