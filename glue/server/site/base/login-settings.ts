/** A directory that checks passwords. Give either `userDN`, or `base` and `filter`. */
export interface LdapSettings {
  /** Such as "ldaps://ldap.example.com". */
  url: string;
  /** The entry to bind as, such as "uid={name},ou=people,dc=example,dc=com". */
  userDN?: string;
  /** Where to search for the entry. */
  base?: string;
  /** Must match one entry. The default is "(uid={name})". */
  filter?: string;
  /** The account that searches. Its password is `LDAP_BIND_PASSWORD`. The default is anonymous. */
  bindDN?: string;
  /** Holds the user's name. The default is the attribute that is compared with `{name}`. */
  nameAttribute?: string;
  /** Encrypts an `ldap://` connection before any password is sent. */
  startTLS?: boolean;
  /** The path of a PEM file with the certificates to trust. */
  ca?: string;
  /** The most seconds that a check may take. The default is 5. */
  timeLimit?: number;
}

/** The cookie that holds a login. */
export interface LoginCookieSettings {
  /** The default is "mote_login". */
  name?: string;
  /** Such as "example.com", to share the login with its subdomains. */
  domain?: string;
  /** How many seconds a login lasts. The default is 8 hours. */
  maxAge?: number;
}

/** How visitors log in. */
export interface LoginSettings {
  /** The browser's own prompt, or a form that sets a cookie signed with `MOTE_SECRET`. */
  kind: "basic" | "cookie";
  /** The file that `mote-dom password` writes. `MOTE_USERS` takes its place. */
  users?: string;
  /** Checks passwords against a directory instead of a file. */
  ldap?: LdapSettings;
  cookie?: LoginCookieSettings;
  /** For a site with no accounts: the login of another site that has the same secret. */
  loginUrl?: string;
  /** The origins of other sites that a visitor may be sent back to after logging in. */
  returnOrigins?: string[];
  /** What the browser's prompt, or the form, calls the site. */
  realm?: string;
}
