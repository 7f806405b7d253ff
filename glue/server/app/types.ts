/** How an app is run. */
export interface AppOptions {
  /**
   * The most bytes that the app's memory may take in one render, and also the most that its HTML
   * may. A render that needs more fails. The default is 128 MB.
   */
  memoryLimit?: number;
  /** Hears why a render gave a 500. The default is `console.error`. */
  onError?: (error: unknown, url: URL) => void;
}

/** What one render is given. */
export interface RenderOptions {
  /** What `pageData<T>()` reads. It is sent to the browser as JSON, so it must hold no secret. */
  data?: unknown;
  /** The value for each `resource`, by the URL that the app asks for. */
  resources?: Readonly<Record<string, unknown>>;
  /** Goes on the page's scripts and styles, for a Content Security Policy. */
  nonce?: string;
  /** More headers for a page or a redirect, such as a cookie. */
  headers?: ConstructorParameters<typeof Headers>[0];
  /** The status of a page, in place of the app's: 200, or from 400 to 499. A redirect stays one. */
  status?: number;
}

/** What an exported component is given, beside its arguments. */
export interface ComponentOptions extends Omit<RenderOptions, "headers" | "status"> {
  /** The URL that a router sees. The default is "/". */
  url?: string | URL;
}

/** The HTML of a component, and what it needs in the document around it. */
export interface ComponentParts {
  /** The component's own nodes. */
  html: string;
  /** Its `head(…)` tags and its styles, for the end of the head. */
  head: string;
  /** Its sprite and its `renderJS` scripts, for the end of the body. */
  body: string;
}

/** A built app. Each render starts it afresh, so nothing passes from one to the next. */
export interface ServerApp {
  /**
   * The page for a URL, which may be only a path. The status is the router's: 200, 302, 403 or 404.
   * It is 400 if the URL is not valid, and 500 if the app fails.
   */
  render(url: string | URL | Request, options?: RenderOptions): Response;
  /**
   * The HTML of an export of the app's entry: a function that returns a node, or a component class.
   * Throws if the app fails.
   */
  renderComponent(name: string, ...args: unknown[]): string;
  /** Like `renderComponent`, and also gives the component's head tags, styles, icons and scripts. */
  renderParts(name: string, args?: readonly unknown[], options?: ComponentOptions): ComponentParts;
  /** The file of `dist/client` that a URL names, if there is one. */
  asset(url: string | URL | Request): Response | undefined;
}
