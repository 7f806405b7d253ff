// A slip in these settings could leave a site open, so none is passed over. A build checks them too.
import type { LdapSettings, LoginCookieSettings, LoginSettings } from "../base/login-settings.js";

type Rule = [must: string, holds: (value: unknown) => boolean];
export interface Rules {
  [key: string]: Rule | Rules;
}

/** Browsers keep no cookie for longer. */
const MAX_AGE = 400 * 24 * 3600;

const text = (must: string, pattern = /\S/): Rule => [
  must,
  (value) => typeof value === "string" && pattern.test(value),
];
const isUrl = (value: unknown, pattern: RegExp): boolean =>
  typeof value === "string" && pattern.test(value) && URL.canParse(value, "http://localhost");

export const LOGIN_RULES: Rules = {
  kind: text('"basic" or "cookie"', /^(basic|cookie)$/),
  users: text("the path of a file"),
  realm: text("a text"),
  loginUrl: ["a URL or a path", (value) => isUrl(value, /^(https?:\/\/|\/(?![/\\]))/)],
  returnOrigins: [
    'a list of origins such as "https://wiki.example.com"',
    (value) => Array.isArray(value) && value.every((url) => isUrl(url, /^https?:\/\/[^/*]+\/?$/)),
  ],
  cookie: {
    name: text("made of letters, digits, dots, dashes and underscores", /^[\w.-]+$/),
    domain: text('a domain such as "example.com"', /^[a-z\d.-]+$/i),
    maxAge: [
      `a whole number of seconds from 1 to ${MAX_AGE}`,
      (value) => Number.isInteger(value) && Number(value) > 0 && Number(value) <= MAX_AGE,
    ],
  } satisfies Record<keyof LoginCookieSettings, Rule>,
  ldap: {
    url: ["ldap://host or ldaps://host", (value) => isUrl(value, /^ldaps?:\/\/[^/@]+\/?$/)],
    userDN: text('such as "uid={name},dc=example,dc=com"', /.\{name\}|\{name\}./),
    base: text("a DN"),
    filter: text('such as "(uid={name})"', /^\(.*\{name\}.*\)$/),
    bindDN: text("a DN"),
    nameAttribute: text("the name of an attribute", /^[\w-]+$/),
    startTLS: ["true or false", (value) => typeof value === "boolean"],
    ca: text("the path of a PEM file"),
    timeLimit: [
      "a number of seconds up to 600",
      (value) => typeof value === "number" && value > 0 && value <= 600,
    ],
  } satisfies Record<keyof LdapSettings, Rule>,
} satisfies Record<keyof LoginSettings, Rule | Rules>;

function refuse(fault: string): never {
  throw new Error(`In mote.config.ts, site.login${fault}.`);
}

function checkKeys(settings: unknown, rules: Rules, path: string): void {
  if (typeof settings !== "object" || !settings || Array.isArray(settings)) {
    refuse(`${path} must be an object`);
  }
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(rules, key)) {
      refuse(`${path} has no setting ${key}. It has ${Object.keys(rules).join(", ")}`);
    }
    const rule = rules[key];
    if (value === undefined) continue;
    if (!Array.isArray(rule)) checkKeys(value, rule, `${path}.${key}`);
    else if (!rule[1](value)) refuse(`${path}.${key} must be ${rule[0]}`);
  }
}

function checkLdap({ url, userDN, base, filter, bindDN, startTLS, ca }: LdapSettings): void {
  if (!url) refuse(".ldap needs a url");
  if (userDN ? base || filter || bindDN : !base) {
    refuse(".ldap needs either userDN, or base with its filter and bindDN");
  }
  const isSecure = url.startsWith("ldaps:");
  if (startTLS && isSecure) refuse(".ldap.startTLS is for an ldap:// URL");
  if (ca && !startTLS && !isSecure) refuse(".ldap.ca needs startTLS or an ldaps:// URL");
}

export function checkLoginSettings(settings: LoginSettings): void {
  checkKeys(settings, LOGIN_RULES, "");
  const { kind, users, ldap, loginUrl, cookie, returnOrigins } = settings;
  if (!kind) refuse('.kind must be "basic" or "cookie"');
  if ([users, ldap, loginUrl].filter(Boolean).length > 1) {
    refuse(" takes only one of users, ldap and loginUrl");
  }
  if (kind === "basic" && (loginUrl || cookie || returnOrigins)) {
    refuse('.kind must be "cookie" for loginUrl, cookie and returnOrigins');
  }
  if (cookie?.domain && cookie.name?.startsWith("__Host-")) {
    refuse(".cookie cannot have both a __Host- name and a domain");
  }
  if (ldap) checkLdap(ldap);
}
