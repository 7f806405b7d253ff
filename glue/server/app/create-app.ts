import type { ServerModule } from "../protocol.js";
import { checkOptions } from "./options.js";
import { PageOutput, type Respond, bodyOf, copyText, joinPieces } from "./output.js";
import { Page } from "./page.js";
import { PassedState } from "./state.js";
import { splitHead } from "./tags.js";
import { parseTemplate } from "./template.js";
import type { AppOptions, ComponentParts, RenderOptions, ServerApp } from "./types.js";
import { requestedURL } from "./urls.js";

export type { AppOptions, ServerApp };

/** What `dist/server/page.json` holds. */
export interface BuiltPage {
  /** The built index.html. */
  html: string;
  /** The same without the app's script, for each render that writes no island. */
  staticHtml?: string;
  /** The path that `dist/client` is served under, with a slash at each end, if it is not "/". */
  base?: string;
  /** Whether only the server reads the page data, so that it stays out of the HTML. */
  keepsData?: boolean;
}

const DEFAULT_MEMORY_LIMIT = 128 * 2 ** 20;
const HTML_TYPE = "text/html; charset=utf-8";

function plainResponse(status: number, text: string): Response {
  return new Response(text, { status, headers: { "content-type": "text/plain; charset=utf-8" } });
}

function headersWith(given: RenderOptions["headers"], name: string, value: string): Headers {
  const headers = new Headers(given);
  headers.set(name, value);
  return headers;
}

/** `module` is the default export of a build for the target "server". */
export function createApp(
  module: unknown,
  page: BuiltPage,
  options: AppOptions = {},
  prepare?: Respond,
): ServerApp {
  const { memoryLimit = DEFAULT_MEMORY_LIMIT, onError = (error) => console.error(error) } = options;
  if (typeof module != "function") {
    throw new TypeError("This is not an app's server module. Run mote-dom build --server.");
  }
  if (typeof memoryLimit != "number" || !(memoryLimit > 0)) {
    throw new RangeError(`memoryLimit must be a number of bytes, not ${memoryLimit}.`);
  }
  const run = (module as ServerModule)(memoryLimit);
  const live = parseTemplate(page.html);
  const usual = page.staticHtml === undefined ? live : parseTemplate(page.staticHtml);
  let spare: PageOutput | undefined;

  /** Lends the buffer, so that a render that another one sets off cannot write over its bytes. */
  function withOutput<T>(action: (output: PageOutput) => T): T {
    const output = spare ?? new PageOutput(memoryLimit);
    spare = undefined;
    try {
      return action(output);
    } finally {
      (spare = output).clear();
    }
  }

  function respond(url: URL, given: RenderOptions, output: PageOutput): Response {
    checkOptions(given, true);
    const { nonce, headers } = given;
    const state = new PassedState(given.data, given.resources, page.keepsData);
    const target = new Page(usual);
    const outcome = run({ url, nonce, state, output, target, splitHead, copyText });
    const { status, redirect, islands, subjects, body } = outcome;
    if (redirect !== undefined) {
      return new Response(null, { status, headers: headersWith(headers, "location", redirect) });
    }
    const ids = islands ? outcome.ids : undefined;
    const hasScript = islands || usual == live;
    const head = (displaced: string): string[] =>
      hasScript ? [outcome.head, ...state.script(displaced, ids, nonce)] : [outcome.head];
    const written = islands && usual != live ? target.movedTo(live) : target;
    const bytes = joinPieces(written.finish({ subjects, nonce, head, body }));
    output.check(bytes.length);
    if (prepare && !headers) {
      return prepare(bytes, given.status ?? status, { "content-type": HTML_TYPE });
    }
    return new Response(bodyOf(bytes), {
      status: given.status ?? status,
      headers: headers
        ? headersWith(headers, "content-type", HTML_TYPE)
        : { "content-type": HTML_TYPE },
    });
  }

  const app: ServerApp = {
    render(input, given = {}): Response {
      const url = requestedURL(input);
      if (!url) return plainResponse(400, "Bad Request");
      try {
        return withOutput((output) => respond(url, given, output));
      } catch (error) {
        onError(error, url);
        return plainResponse(500, "Internal Server Error");
      }
    },

    renderParts(name, args = [], given = {}): ComponentParts {
      checkOptions(given, false);
      const { url: input = "/", data, resources, nonce } = given;
      const url = requestedURL(input);
      if (!url) throw new TypeError(`"${input}" is not a URL.`);
      return withOutput((output) => {
        const state = new PassedState(data, resources);
        const target = { name, args };
        const { head, body } = run({ url, nonce, state, output, target, splitHead, copyText });
        return { html: output.take(0), head, body };
      });
    },

    renderComponent: (name, ...args) => app.renderParts(name, args).html,
    asset: () => undefined,
  };
  return app;
}
