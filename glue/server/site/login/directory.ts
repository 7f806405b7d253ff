// Accounts in an LDAP directory. Each check has a connection of its own.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Client, Entry } from "ldapts";
import { loadDriver, missingDriver, type Drivers } from "../base/drivers.js";
import { foldName, isPossiblePassword, type Accounts } from "./accounts.js";
import type { LdapSettings } from "../base/login-settings.js";

/** The directory gave no verdict on the password. */
export class DirectoryDown extends Error {}

const DEFAULT_FILTER = "(uid={name})";
const DEFAULT_SECONDS = 5;
/** The results of a bind for a wrong password, or an account that is unknown or locked. */
const REFUSALS = new Set([19, 32, 34, 48, 49, 53]);

/** A DN and a filter both take any character as a backslash and two hex digits. */
function fill(pattern: string, name: string): string {
  const hex = (mark: string): string => `\\${mark.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const escaped = name.replace(/[\p{Cc}"#()*+,;<=>\\]|^ | $/gu, hex);
  return pattern.replaceAll("{name}", () => escaped);
}

export class Directory implements Accounts {
  private readonly ca?: Buffer;
  private readonly filter: string;
  private readonly attribute?: string;

  constructor(
    private readonly settings: LdapSettings,
    private readonly bindPassword: string | undefined,
    home: string,
    private readonly drivers: Drivers,
  ) {
    if (!drivers.ldap) throw new Error(missingDriver("ldap"));
    if (settings.bindDN && !bindPassword) {
      throw new Error(`Set LDAP_BIND_PASSWORD to the password of ${settings.bindDN}.`);
    }
    if (settings.ca) this.ca = readFileSync(resolve(home, settings.ca));
    this.filter = settings.filter ?? DEFAULT_FILTER;
    this.attribute =
      settings.nameAttribute ?? /([\w-]+)=\{name\}/.exec(settings.userDN ?? this.filter)?.[1];
  }

  async check(name: string, password: string): Promise<string | null> {
    if (!isPossiblePassword(password)) return null;
    const { url, timeLimit = DEFAULT_SECONDS } = this.settings;
    const driver = await loadDriver<typeof import("ldapts")>(this.drivers, "ldap");
    const timeout = timeLimit * 1000;
    // The client takes any tlsOptions to mean ldaps.
    const tlsOptions = /^ldaps:/i.test(url) ? { ca: this.ca } : undefined;
    const client = new driver.Client({ url, timeout, connectTimeout: timeout, tlsOptions });
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise((resolve, reject) => {
        timer = setTimeout(() => reject(new Error(`no answer in ${timeLimit} seconds`)), timeout);
        this.ask(client, name.trim(), password).then(resolve, reject);
      });
    } catch (error) {
      const reason = `${error} ${(error as NodeJS.ErrnoException).code ?? ""}`.trim();
      throw new DirectoryDown(`The directory at ${url} could not check a login: ${reason}`);
    } finally {
      clearTimeout(timer);
      client.unbind().catch(() => undefined);
    }
  }

  private async ask(client: Client, name: string, password: string): Promise<string | null> {
    const { url, startTLS, userDN, base, bindDN } = this.settings;
    const attributes = [this.attribute ?? "1.1"];
    if (startTLS) {
      await client.startTLS({ ca: this.ca, host: new URL(url).hostname.replace(/[[\]]/g, "") });
    }
    if (userDN) {
      const dn = fill(userDN, name);
      if (!(await this.binds(client, dn, password))) return null;
      // Not every directory lets users read their own entry.
      const own = await client.search(dn, { scope: "base", attributes }).catch(() => undefined);
      return spelling(name, own?.searchEntries[0]);
    }
    if (bindDN) await this.connected(client).bind(bindDN, this.bindPassword);
    const filter = fill(this.filter, name);
    const { searchEntries } = await client.search(base!, { filter, attributes, sizeLimit: 2 });
    if (searchEntries.length === 1 && searchEntries[0].dn) {
      const [entry] = searchEntries;
      return (await this.binds(client, entry.dn, password)) ? spelling(name, entry) : null;
    }
    // An unknown name takes as many steps as a known one.
    await this.binds(client, `cn=${randomUUID()},${base}`, randomUUID());
    return null;
  }

  private async binds(client: Client, dn: string, password: string): Promise<boolean> {
    try {
      await this.connected(client).bind(dn, password);
      return true;
    } catch (error) {
      if (REFUSALS.has((error as { code: number }).code)) return false;
      throw error;
    }
  }

  /** The client would connect again by itself, and send the password with no TLS. */
  private connected(client: Client): Client {
    if (this.settings.startTLS && !client.isConnected) throw new Error("the connection was lost");
    return client;
  }
}

/** A directory ignores case and spacing, and one person must not become several users. */
function spelling(name: string, entry: Entry | undefined): string {
  const values = Object.entries(entry ?? {})
    .flatMap(([key, value]) => (key === "dn" ? [] : [value].flat()))
    .map(String);
  const same = values.find((value) => foldName(value) === foldName(name));
  return same ?? values[0] ?? name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
}
