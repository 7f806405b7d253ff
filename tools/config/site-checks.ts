// The key `site` of the configuration.
import { readAddress } from "../../glue/server/site/database/address.js";
import {
  LOGIN_RULES,
  checkLoginSettings,
  type Rules,
} from "../../glue/server/site/login/check-settings.js";
import { BuildError } from "../files/build-error.js";
import { checkCount, checkSwitch, expecting, type Check, type Section } from "./expecting.js";
import type { SiteConfig } from "./index.js";

/** A timer cannot wait longer. */
const MAX_SECONDS = 2_000_000;

function matching(kind: string, pattern: RegExp): Check {
  return expecting(kind, (value) => typeof value === "string" && pattern.test(value));
}

function listOf(kind: string, checkItem: Check): Check {
  return (value, subject) => {
    expecting(kind, Array.isArray)(value, subject);
    for (const item of value as unknown[]) checkItem(item, `${subject}: each item`);
  };
}

const checkText = matching("a string that is not empty", /\S/);
const checkSeconds = expecting(
  `a number of seconds above 0, and at most ${MAX_SECONDS}`,
  (value) => typeof value === "number" && value > 0 && value <= MAX_SECONDS,
);
const checkPackage = matching(
  'the name of a package, such as "zod", "@scope/name" or "node:fs", with no subpath',
  /^(node:|@[\w.~-]+\/)?[\w~-][\w.~-]*$/,
);

export const checkPackages = listOf('a list of packages, such as ["zod"]', checkPackage);

export const checkImports: Check = (value, subject) => {
  if (value === "all" || value === "none") return;
  listOf('"all", "none" or a list of packages', checkPackage)(value, subject);
};

/** The message leaves the value out, as it may hold a password. */
const checkDatabase: Check = (value, subject) => {
  checkText(value, subject);
  try {
    readAddress(value as string, ".");
  } catch {
    throw new BuildError(`${subject} must be the path of a SQLite file, or a postgres:// URL.`);
  }
};

/** Only the names, for advice on a slip in one. {@link checkLogin} checks the values. */
function keysOf(rules: Rules): Section {
  const entries = Object.entries(rules).map(([key, rule]) => [
    key,
    Array.isArray(rule) ? () => undefined : keysOf(rule),
  ]);
  return Object.fromEntries(entries);
}

export const SITE_KEYS = {
  database: checkDatabase,
  login: keysOf(LOGIN_RULES),
  bodyLimit: checkCount,
  timeLimit: checkSeconds,
  unloadAfter: checkSeconds,
  health: expecting(
    'a path such as "/_health", or false',
    (value) => value === false || (typeof value === "string" && /^\/[\w.~-][\w.~/-]*$/.test(value)),
  ),
  trustProxy: checkSwitch,
  imports: checkImports,
  maxBlocks: expecting(
    "a whole number",
    (value) => Number.isInteger(value) && (value as number) >= 0,
  ),
} satisfies Record<keyof SiteConfig, Check | Section>;

/** Refuses what the site's server would refuse to start with. */
export function checkLogin({ login }: SiteConfig = {}): void {
  try {
    if (login) checkLoginSettings(login);
  } catch (error) {
    throw new BuildError((error as Error).message);
  }
}
