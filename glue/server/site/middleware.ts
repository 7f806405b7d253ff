import { Refusal } from "./base/endings.js";
import type { ServerFile } from "./manifest.js";
import { codeOf, functionIn } from "./server-code.js";
import type { Middleware } from "./base/types.js";
import type { Visit } from "./visit.js";

/** Middleware that returns nothing lets the request pass, unless it has set the status of an error. */
export async function runMiddleware(
  source: ServerFile,
  visit: Visit,
  next: () => Promise<Response>,
): Promise<Response> {
  const run = functionIn<Middleware>(await codeOf(source), "default", source);
  let inner: Promise<Response> | undefined;
  const once = (...given: unknown[]): Promise<Response> => {
    if (given.length && given[0] !== visit) {
      throw new TypeError(`In ${source.file}, next takes nothing. To refuse, call error(403).`);
    }
    // The copy has headers that middleware can change, as those of a fetched response are not.
    inner ??= next().then(({ body, status, headers }) => new Response(body, { status, headers }));
    return inner;
  };
  const result = await run?.(visit, once);
  if (result instanceof Response) return result;
  if (result !== undefined) {
    throw new TypeError(`The middleware of ${source.file} must return a Response, or nothing.`);
  }
  if (inner) return inner;
  if (visit.status && visit.status >= 400) throw new Refusal(visit.status);
  return next();
}
