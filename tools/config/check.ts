import { inspect } from "node:util";
import { BuildError } from "../compiler/build-error.js";
import { parseSize } from "../vite/budget.js";
import type { MoteConfig, PrerenderConfig } from "./index.js";
import { nearest } from "./nearest.js";

/** Throws unless `value` is right. `subject` names the key and its file. */
type Check = (value: unknown, subject: string) => unknown;

interface Section {
  [key: string]: Check | Section;
}

function expecting(kind: string, accepts: (value: unknown) => boolean): Check {
  return (value, subject) => {
    if (accepts(value)) return;
    const found = inspect(value, { depth: 0, maxArrayLength: 5, breakLength: Infinity });
    throw new BuildError(`${subject} must be ${kind}, not ${found}.`);
  };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

const checkObject = expecting("an object", isObject);
const checkFunction = expecting("a function", (value) => typeof value === "function");
const checkList = expecting('a list of paths, such as ["/about"]', Array.isArray);
const checkRoute = expecting(
  'a path that starts with one slash, such as "/about"',
  (value) => typeof value === "string" && /^\/(?![/\\])/.test(value),
);

/** Throws unless `routes` is a list of addresses. */
export function checkRoutes(routes: unknown, subject: string): void {
  checkList(routes, subject);
  for (const route of routes as unknown[]) checkRoute(route, `${subject}: each route`);
}

/** Throws unless `resources` is nothing, or values by URL. */
export function checkResources(
  resources: unknown,
  subject: string,
): asserts resources is Record<string, unknown> | undefined {
  if (resources != null) checkObject(resources, subject);
}

const KEYS = {
  base: expecting(
    'a path such as "/docs/", with no host, query or dots',
    (value) => typeof value === "string" && !/^\/\/|[:?#\\]|(^|\/)\.\.?(\/|$)/.test(value),
  ),
  budget: parseSize,
  islands: expecting("true or false", (value) => typeof value === "boolean"),
  prerender: {
    routes: (value, subject) => typeof value === "function" || checkRoutes(value, subject),
    data: checkFunction,
    resources: checkFunction,
    exclude: checkFunction,
    maxPages: expecting(
      "a whole number above 0",
      (value) => Number.isInteger(value) && (value as number) > 0,
    ),
  } satisfies Record<keyof PrerenderConfig, Check>,
} satisfies Record<keyof MoteConfig, Check | Section>;

/** Gives `config` back, or throws an error that names what is wrong with it. */
export function checkConfig(config: unknown, file: string): MoteConfig {
  checkObject(config, `The default export of ${file}`);
  checkSection(config as object, KEYS, "", file);
  return config as MoteConfig;
}

function checkSection(values: object, section: Section, prefix: string, file: string): void {
  for (const [key, value] of Object.entries(values)) {
    const subject = `"${prefix}${key}" in ${file}`;
    if (!Object.hasOwn(section, key)) {
      throw new BuildError(`Unknown key ${subject}. ${advice(key, section, prefix)}`);
    }
    const check = section[key];
    if (value === undefined) continue;
    if (typeof check === "function") check(value, subject);
    else {
      checkObject(value, subject);
      checkSection(value as object, check, `${prefix}${key}.`, file);
    }
  }
}

/** A key may be misspelt, or at the wrong level. */
function advice(key: string, section: Section, prefix: string): string {
  const here = Object.keys(section).map((name) => prefix + name);
  const paths = [...here, ...pathsIn(KEYS, "")];
  const names = paths.map((path) => path.split(".").at(-1)!);
  const best = nearest(key, names);
  if (!best) return `The keys are ${here.join(", ")}.`;
  const path = paths[names.indexOf(best)];
  return `Did you mean "${path}"${prefix && !path.includes(".") ? ", at the top level" : ""}?`;
}

function pathsIn(section: Section, prefix: string): string[] {
  return Object.entries(section).flatMap(([key, check]) => [
    prefix + key,
    ...(typeof check === "function" ? [] : pathsIn(check, `${prefix}${key}.`)),
  ]);
}
