// A page's server code, and then its HTML. Nothing is sent until both are done.
import { Refusal } from "./base/endings.js";
import type { Route, ServerFile } from "./manifest.js";
import { codeOf, functionIn, loadedCode } from "./server-code.js";
import type { Views } from "./views.js";
import type { Visit } from "./visit.js";

type Data = Record<string, unknown>;

/** Gives what the function returned, or null if there is no such function. */
async function run(
  source: ServerFile,
  name: string,
  visit: Visit,
): Promise<Data | Response | null> {
  const action = functionIn(loadedCode(source) ?? (await codeOf(source)), name, source);
  if (!action) return null;
  const result = (await action(visit)) ?? {};
  if (result instanceof Response) return result;
  if (Object.prototype.toString.call(result) === "[object Object]") return result as Data;
  throw new TypeError(
    `${name} in ${source.file} must return an object with the fields of class Data, ` +
      "a Response, or nothing.",
  );
}

/** Outer layouts go first, so that one which redirects keeps all inside it from running. */
async function loadLayouts({ layouts }: Route, visit: Visit): Promise<Data | Response> {
  const data: Data = {};
  for (const layout of layouts) {
    const own = layout.code && (await run(layout, "load", visit));
    if (own instanceof Response) return own;
    data[layout.dataKey] = own ?? {};
  }
  return data;
}

/** `known` is data that the page gets beside that of its `load`. */
export async function showPage(
  route: Route,
  visit: Visit,
  views: Views,
  known?: Data,
): Promise<Response> {
  const around = route.layouts.length ? await loadLayouts(route, visit) : undefined;
  if (around instanceof Response) return around;

  const posted =
    !known && visit.incoming.method === "POST" ? await run(route, "POST", visit) : null;
  if (posted instanceof Response) return posted;

  const loaded = await run(route, "load", visit);
  if (loaded instanceof Response) return loaded;
  const response = await views.render(route, visit.url, {
    ...known,
    ...loaded,
    ...posted,
    ...around,
  });
  return visit.complete(response, response.status === 200 ? visit.status : undefined);
}

export function answerPage(route: Route, visit: Visit, views: Views): Promise<Response> {
  const { method } = visit.incoming;
  return (method === "GET" || method === "HEAD" ? showPage : answerPost)(route, visit, views);
}

async function answerPost(route: Route, visit: Visit, views: Views): Promise<Response> {
  const code = await codeOf(route);
  const takesPosts = !!(code.POST ?? code.load);
  if (visit.incoming.method === "POST" && takesPosts) return showPage(route, visit, views);
  throw new Refusal(405, undefined, { allow: takesPosts ? "GET, HEAD, POST" : "GET, HEAD" });
}
