// The key `site` of the configuration.
import type {
  LdapSettings,
  LoginCookieSettings,
  LoginSettings,
} from "../../glue/server/site/base/login-settings.js";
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
  if (!/^(?!(postgres(ql)?|sqlite3?|file):)[a-z][\w+.-]+:\/\//i.test(value as string)) return;
  throw new BuildError(`${subject} must be the path of a SQLite file, or a postgres:// URL.`);
};

export const SITE_KEYS = {
  database: checkDatabase,
  login: {
    kind: matching('"basic" or "cookie"', /^(basic|cookie)$/),
    users: checkText,
    ldap: {
      url: matching("an ldap:// or ldaps:// URL", /^ldaps?:\/\/./i),
      userDN: checkText,
      base: checkText,
      filter: checkText,
      bindDN: checkText,
      nameAttribute: checkText,
      startTLS: checkSwitch,
      ca: checkText,
      timeLimit: checkSeconds,
    } satisfies Record<keyof LdapSettings, Check>,
    cookie: {
      name: checkText,
      domain: checkText,
      maxAge: checkCount,
    } satisfies Record<keyof LoginCookieSettings, Check>,
    loginUrl: checkText,
    returnOrigins: listOf(
      "a list",
      matching('an origin, such as "https://example.com"', /^https?:\/\/./),
    ),
    realm: checkText,
  } satisfies Record<keyof LoginSettings, Check | Section>,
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

/** Throws if a key is left out that another needs. */
export function requireSiteKeys({ login }: SiteConfig = {}, file: string): void {
  const subject = (key: string): string => `"site.login.${key}" in ${file}`;
  if (login) SITE_KEYS.login.kind(login.kind, subject("kind"));
  if (login?.ldap) SITE_KEYS.login.ldap.url(login.ldap.url, subject("ldap.url"));
}
