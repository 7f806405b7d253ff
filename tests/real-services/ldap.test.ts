import { once } from "node:events";
import { createServer } from "node:net";
import { Client } from "ldapts";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { siteOf } from "../site/support.js";
import { SERVICE, SUFFIX, startSlapd } from "./slapd.js";

const ODD_NAMES = ["o'brien", 'a"b', "Doe, Jane", "st*r", "x)(y", "a\\b", "#1+2=3;<>", "$&", "Zoë"];
const PASSWORDS = {
  alice: "wönder:land",
  ...Object.fromEntries(ODD_NAMES.map((n) => [n, `${n}!`])),
};
const BY_PATTERN = { userDN: `uid={name},${SUFFIX}` };
const BY_SEARCH = {
  base: SUFFIX,
  filter: "(&(objectClass=person)(uid={name}))",
  bindDN: SERVICE.dn,
};

let slapd;
beforeAll(async () => void (slapd = await startSlapd(PASSWORDS)));
afterAll(() => slapd?.stop());

function directorySite(ldap, { kind = "basic", ...environment } = {}) {
  const { ask, errors } = siteOf(
    { "/me": { GET: ({ user }) => user.name } },
    {
      settings: { login: { kind, ldap: { url: slapd.url, timeLimit: 25, ...ldap } } },
      environment: { LDAP_BIND_PASSWORD: SERVICE.password, ...environment },
    },
  );
  /** The user's name, or else the status. */
  const who = async (name = "alice", password = PASSWORDS.alice) => {
    const authorization = `Basic ${Buffer.from(`${name}:${password}`).toString("base64")}`;
    const response = await ask("/me", { headers: { authorization } });
    return response.ok ? response.text() : response.status;
  };
  return { ask, who, errors };
}

describe.each([
  ["a DN pattern", BY_PATTERN],
  ["a search", BY_SEARCH],
])("with %s", (_, ldap) => {
  test("the right password gets in, under the directory's spelling of the name", async () => {
    const { who } = directorySite(ldap);
    expect(await who()).toBe("alice");
    expect(await who(" ALICE ")).toBe("alice");
    expect([await who("alice", "wrong"), await who("nobody")]).toEqual([401, 401]);
  });

  test("an empty password does not, though the directory would take it", async () => {
    const client = new Client({ url: slapd.url });
    await client.bind(`uid=alice,${SUFFIX}`, "");
    await client.unbind();
    const { who } = directorySite(ldap);
    expect([await who("alice", ""), await who("alice", "\0"), await who("", "")]).toEqual([
      401, 401, 401,
    ]);
  });

  test("a name is only ever text", async () => {
    const { who, errors } = directorySite(ldap);
    for (const name of ODD_NAMES) expect(await who(name, PASSWORDS[name])).toBe(name);
    const names = ["*", "ali*", "alice)(uid=*", "alice)(sn=Person", '"alice"', "\\61lice"];
    for (const name of [...names, `alice,${SUFFIX}`, "alice\n", "ali\r\nce", "alice\0"]) {
      expect(await who(name), name).toBe(401);
    }
    expect(errors).toEqual([]);
  });

  test("TLS works only with a certificate that is trusted", async () => {
    for (const secure of [{ startTLS: true }, { url: slapd.secureUrl }]) {
      expect(await directorySite({ ...ldap, ...secure, ca: slapd.ca }).who()).toBe("alice");
      const { who, errors } = directorySite({ ...ldap, ...secure });
      expect(await who()).toBe(503);
      expect(`${errors}`).toMatch(/self.signed/);
    }
  });
});

test("a filter that matches several entries lets nobody in", async () => {
  const { who } = directorySite({ ...BY_SEARCH, filter: "(|(uid={name})(sn={name}))" });
  expect([await who("Person"), await who()]).toEqual([401, "alice"]);
});

test("the form sets a cookie", async () => {
  const { ask } = directorySite(BY_SEARCH, { kind: "cookie", MOTE_SECRET: "s".repeat(32) });
  const body = new URLSearchParams({ name: "Alice", password: PASSWORDS.alice });
  const [cookie] = (await ask("/login", { method: "POST", body })).headers
    .get("set-cookie")
    .split(";");
  expect(await (await ask("/me", { headers: { cookie } })).text()).toBe("alice");
});

test("a wrong service password is the server's fault", async () => {
  const { who, errors } = directorySite(BY_SEARCH, { LDAP_BIND_PASSWORD: "hunter2" });
  expect(await who()).toBe(503);
  expect(`${errors}`).toContain("InvalidCredentials");
  expect(`${errors}`).not.toContain("hunter2");
});

test("a directory that is silent or hangs up gives a 503, and no failed login", async () => {
  for (const greet of [(socket) => socket.resume(), (socket) => socket.destroy()]) {
    const server = createServer((socket) => greet(socket.on("error", () => undefined)));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const url = `ldap://127.0.0.1:${server.address().port}`;
    const { who } = directorySite({ ...BY_PATTERN, url, timeLimit: 0.1 });
    for (let attempt = 0; attempt < 7; attempt++) expect(await who()).toBe(503);
  }
});
