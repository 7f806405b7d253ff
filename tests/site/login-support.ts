import { hashPassword } from "../../glue/server/site/login/password-hash.js";
import { tempFolder } from "../support/cli.js";
import { siteOf } from "./support.js";

export const SECRET = "0123456789abcdef0123456789abcdef";

/** With a cheap hash, since the tests make hundreds of attempts. */
export async function accountLine(name: string, password: string) {
  return `${name}:${await hashPassword(password, { ln: 4, r: 8, p: 1 })}\n`;
}

export const USERS = (await accountLine("ann", "right")) + (await accountLine("Zoë", "pä:ss 😀"));

const me = { GET: ({ user }) => user?.name ?? "nobody", POST: () => "posted", socket: {} };

export function basic(name: string, password: string) {
  return {
    headers: { authorization: `Basic ${Buffer.from(`${name}:${password}`).toString("base64")}` },
  };
}

export function guarded(login, { users = USERS, endpoints = {}, environment = {}, ...more } = {}) {
  const made = siteOf(
    { "/me": me, "/open": { ...me, auth: false }, ...endpoints },
    {
      settings: { login },
      home: tempFolder({ "users.txt": users }),
      environment: { MOTE_USERS: "users.txt", MOTE_SECRET: SECRET, ...environment },
      ...more,
    },
  );
  const logIn = (fields = {}, address = "192.0.2.1") => {
    const body = new URLSearchParams({ name: "ann", password: "right", ...fields });
    return made.ask(`${more.base ?? "/"}login`, { method: "POST", body }, { address });
  };
  /** The user's name, or else the status. */
  const who = async (init?: RequestInit, path = "/me") => {
    const response = await made.ask(path, init);
    return response.ok ? response.text() : response.status;
  };
  return { ...made, logIn, who };
}

export function withCookieOf(response: Response) {
  return { headers: { cookie: response.headers.get("set-cookie").split(";")[0] } };
}
