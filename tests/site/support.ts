import { onTestFinished } from "vitest";
import { DRIVER_PACKAGES } from "../../glue/server/site/base/drivers.js";
import { Site } from "../../glue/server/site/site.js";
import { tempFolder } from "../support/cli.js";

export const drivers = Object.fromEntries(
  Object.entries(DRIVER_PACKAGES).map(([name, from]) => [name, () => import(from)]),
);

function segmentOf(part: string) {
  const [, dots, name] = /^\[(\.\.\.)?(.+)\]$/.exec(part) ?? [];
  return name ? { kind: dots ? "rest" : "param", name } : { kind: "text", name: part };
}

/** A manifest with no wasm. `endpoints` has the exports of each, by a path such as "/users/[id]". */
export function manifestOf(endpoints: Record<string, object>, more: object = {}) {
  const routes = Object.entries(endpoints).map(([path, code]) => ({
    file: `pages${path}.ts`,
    segments: path.split("/").filter(Boolean).map(segmentOf),
    code: async () => code,
    middleware: more.middleware ?? [],
    layouts: [],
  }));
  const empty = { settings: {}, base: "/", errorPages: [], notFoundPages: [], middleware: [] };
  return { ...empty, routes, drivers, ...more };
}

/** A site of those endpoints, until the test ends. `errors` collects what gave a 500. */
export function siteOf(endpoints, { environment = {}, home = tempFolder(), ...more } = {}) {
  const errors: unknown[] = [];
  const onError = (error: unknown) => void errors.push(error);
  const site = new Site(manifestOf(endpoints, more), {
    environment,
    home,
    asset: () => undefined,
    onError,
  });
  onTestFinished(() => site.close());
  const ask = (path: string, init?: RequestInit, connection?: object) =>
    site.fetch(new Request(`http://site.test${path}`, init), connection);
  return { site, ask, errors, home };
}
