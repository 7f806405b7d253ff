import { parseSync } from "rolldown/utils";
import { BuildError } from "../files/build-error.js";
import { parseSize } from "./size.js";
import { MODE_CONSTANT, resolveConstants } from "./constants.js";
import { checkCount, checkSwitch, expecting, type Check, type Section } from "./expecting.js";
import { SITE_KEYS, checkLogin } from "./site-checks.js";
import type { Mode, ModeConfig, MoteConfig, PrerenderConfig } from "./index.js";
import { nearest } from "../files/nearest.js";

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

const checkConstant = expecting(
  "a string, a finite number, true or false",
  (value) => typeof value === "string" || typeof value === "boolean" || Number.isFinite(value),
);

function checkConstants(constants: unknown, subject: string): void {
  checkObject(constants, subject);
  for (const [name, value] of Object.entries(constants as object)) {
    const named = `${subject}: the constant ${name}`;
    const isName =
      /^[A-Za-z_]\w*$/.test(name) && !parseSync("name.mjs", `export let ${name};`).errors.length;
    if (!isName) throw new BuildError(`${named} needs a name that a variable could have.`);
    if (name === MODE_CONSTANT) throw new BuildError(`${named} is set by Mote, from --mode.`);
    checkConstant(value, named);
  }
}

const MODE_KEYS = { constants: checkConstants } satisfies Record<keyof ModeConfig, Check>;

const KEYS = {
  base: expecting(
    'a path such as "/docs/", with no host, query or dots',
    (value) => typeof value === "string" && !/^\/\/|[:?#\\]|(^|\/)\.\.?(\/|$)/.test(value),
  ),
  budget: parseSize,
  islands: checkSwitch,
  site: SITE_KEYS,
  prerender: {
    routes: (value, subject) => typeof value === "function" || checkRoutes(value, subject),
    data: checkFunction,
    resources: checkFunction,
    exclude: checkFunction,
    maxPages: checkCount,
  } satisfies Record<keyof PrerenderConfig, Check>,
  constants: checkConstants,
  modes: {
    development: MODE_KEYS,
    staging: MODE_KEYS,
    production: MODE_KEYS,
  } satisfies Record<Mode, Section>,
} satisfies Record<keyof MoteConfig, Check | Section>;

/** Gives `config` back, or throws an error that names what is wrong with it. */
export function checkConfig(config: unknown, file: string): MoteConfig {
  checkObject(config, `The default export of ${file}`);
  checkSection(config as object, KEYS, "", file);
  checkLogin((config as MoteConfig).site);
  resolveConstants(config as MoteConfig, "production", file);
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
  if (section === MODE_KEYS && best !== "constants") {
    return `A mode holds only constants, as in { constants: { ${key}: … } }.`;
  }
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
