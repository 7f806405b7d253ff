import { resolve } from "node:path";
import type { Accounts } from "./accounts.js";
import { basicLogins } from "./basic.js";
import { checkLoginSettings } from "./check-settings.js";
import type { LoginContext, Logins } from "./contract.js";
import { CookieLogins } from "./cookie-logins.js";
import { Directory } from "./directory.js";
import { Doorkeeper } from "./doorkeeper.js";
import type { LoginSettings } from "../base/login-settings.js";
import { TokenCookie } from "./token-cookie.js";
import { UsersFile } from "./users-file.js";

export type { Logins };

function accountsOf({ ldap, users }: LoginSettings, context: LoginContext): Accounts {
  const { environment, home, drivers } = context;
  if (ldap) return new Directory(ldap, environment.LDAP_BIND_PASSWORD, home, drivers);
  const file = environment.MOTE_USERS || users;
  if (file) return new UsersFile(resolve(home, file));
  throw new Error(
    'Logins are on, but there are no accounts. Run "mote-dom password <name> --users users.txt", ' +
      "and name that file in MOTE_USERS or site.login.users. Or set site.login.ldap or loginUrl.",
  );
}

/** Throws, with what to set, if a secret or the accounts are missing. */
export function createLogins(settings: LoginSettings, context: LoginContext): Logins {
  checkLoginSettings(settings);
  const isBasic = settings.kind === "basic";
  const doorkeeper = (): Doorkeeper =>
    new Doorkeeper(accountsOf(settings, context), context, isBasic);
  if (isBasic) return basicLogins(doorkeeper(), settings.realm);
  const cookie = new TokenCookie(context.environment.MOTE_SECRET, settings.cookie);
  return new CookieLogins(
    settings,
    context.base,
    cookie,
    settings.loginUrl ? undefined : doorkeeper(),
  );
}
