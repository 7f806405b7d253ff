import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Doorkeeper } from "../../glue/server/site/login/doorkeeper.js";
import { Recent } from "../../glue/server/site/login/recent.js";
import { SECRET, USERS, accountLine, basic, guarded, withCookieOf } from "./login-support.js";
import { manifestOf } from "./support.js";

const [BASIC, COOKIE] = [{ kind: "basic" }, { kind: "cookie" }];
const location = (response) => response.headers.get("location");

function skip(seconds: number) {
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + seconds * 1000);
  onTestFinished(() => clock.mockRestore());
}

test.each([
  [COOKIE, { environment: { MOTE_SECRET: undefined } }, "MOTE_SECRET is not set"],
  [COOKIE, { environment: { MOTE_SECRET: "x".repeat(31) } }, "only 31 bytes"],
  [BASIC, { environment: { MOTE_USERS: "" } }, "mote-dom password"],
  [BASIC, { environment: { MOTE_USERS: "other.txt" } }, "There is no file"],
  [BASIC, { users: "# nobody\n" }, "has no accounts"],
  [BASIC, { users: `${USERS}bob:plain` }, "Line 3 of"],
  [BASIC, { users: USERS + USERS }, "repeats the name ann"],
  [{}, {}, "kind must be"],
  [{ ...COOKIE, secret: "x" }, {}, "has no setting secret"],
  [{ ...COOKIE, cookie: { maxAge: "1h" } }, {}, "cookie.maxAge must be"],
  [{ ...BASIC, ldap: { url: "ldap://a", userDN: "cn=admin" } }, {}, "userDN must be"],
  [{ ...BASIC, ldap: { url: "ldap://a", base: "o=a", bindDN: "cn=a" } }, {}, "LDAP_BIND_PASSWORD"],
])("%j with %j does not start", (login, more, message) => {
  expect(() => guarded(login, more)).toThrow(message);
});

describe("Basic", () => {
  test("takes UTF-8, and answers all failures alike", async () => {
    const { ask, who } = guarded({ ...BASIC, realm: 'A "b"\r\n' });
    expect(await who(basic("Zoë", "pä:ss 😀"))).toBe("Zoë");
    expect(await who(basic("Zoë".normalize("NFD"), "pä:ss 😀".normalize("NFD")))).toBe("Zoë");
    const garbled = { headers: { authorization: "Basic !!" } };
    for (const init of [{}, garbled, basic("ann", "no"), basic("ann", ""), basic("bob", "right")]) {
      const response = await ask("/me", init);
      expect([response.status, await response.text()]).toEqual([401, "Log in first."]);
      const challenge = response.headers.get("www-authenticate");
      expect(challenge).toBe('Basic realm="A \\"b\\"", charset="UTF-8"');
    }
  });

  test("follows the file at once, in any encoding", async () => {
    const { who, home } = guarded(BASIC);
    expect(await who(basic("ann", "right"))).toBe("ann");
    const text = `# staff\r\n${await accountLine("ann", "new")}\r\n${await accountLine("é", "e")}`;
    for (const bytes of [Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
      writeFileSync(join(home, "users.txt"), bytes);
      expect([await who(basic("ann", "right")), await who(basic("é", "e"))]).toEqual([401, "é"]);
    }
    writeFileSync(join(home, "users.txt"), "broken");
    expect(await who(basic("é", "e"))).toBe(500);
  });

  test("checks a right password once a minute", async () => {
    const check = vi.fn(async (name, password) => (password === "right" ? name : null));
    const doorkeeper = new Doorkeeper({ check }, {}, true);
    const admit = (password) => doorkeeper.admit({ client: "a" }, "ann", password);
    for (let count = 0; count < 20; count++) await admit("right");
    expect(check).toHaveBeenCalledTimes(1);
    expect(await admit("wrong")).toBeNull();
    skip(61);
    await admit("right");
    expect(check).toHaveBeenCalledTimes(3);
  });
});

describe("the cookie", () => {
  test("is set by the form, shared by sites with the secret, and cleared by a post", async () => {
    const { ask, logIn, who, site } = guarded(COOKIE);
    const response = await logIn({ next: "/me?a=1" });
    expect([response.status, location(response)]).toEqual([303, "/me?a=1"]);
    expect(response.headers.get("set-cookie")).toMatch(
      /^mote_login=[\w.-]+; Max-Age=28800; Path=\/; HttpOnly; SameSite=Lax$/,
    );
    const init = withCookieOf(response);
    expect([await who(init), await who(init, "/open")]).toEqual(["ann", "ann"]);
    const elsewhere = { ...COOKIE, loginUrl: "https://id.test/login" };
    const other = guarded(elsewhere, { environment: { MOTE_USERS: undefined } });
    expect(await other.who(init)).toBe("ann");
    const sentTo = location(await other.ask("/a?b"));
    expect(sentTo).toBe("https://id.test/login?next=http%3A%2F%2Fsite.test%2Fa%3Fb");
    expect((await other.logIn()).headers.has("set-cookie")).toBe(false);
    expect(await guarded(COOKIE, { environment: { MOTE_SECRET: `${SECRET}x` } }).who(init)).toBe(
      401,
    );

    expect((await ask("/logout", init)).headers.has("set-cookie")).toBe(false);
    const out = await site.fetch(new Request("https://site.test/logout", { method: "POST" }));
    expect(out.headers.get("set-cookie")).toMatch(/^mote_login=; Max-Age=0;.* Secure/);
  });

  test("is refused if forged, unsigned, expired or without an end", async () => {
    const { who } = guarded(COOKIE);
    const exp = Math.floor(Date.now() / 1000) + 3600;
    const sign = (claims, alg = "HS256", key = SECRET) =>
      new SignJWT(claims).setProtectedHeader({ alg }).sign(Buffer.from(key));
    const as = (token) => who({ headers: { cookie: `a=b; mote_login=${token}` } });
    const good = await sign({ sub: "ann", exp });
    expect(await as(good)).toBe("ann");
    const unsigned = new UnsecuredJWT({ sub: "root", exp }).encode();
    const bad = [
      unsigned,
      good.replace(/\..*\./, `.${unsigned.split(".")[1]}.`),
      await sign({ sub: "ann", exp }, "HS256", "y".repeat(32)),
      await sign({ sub: "ann", exp }, "HS512"),
      await sign({ sub: "ann", exp: exp - 3601 }),
      await sign({ sub: "ann" }),
      await sign({ exp }),
      "%zz..",
    ];
    for (const token of bad) expect(await as(token), token).toBe(401);
  });

  test("leads back only to this site or a listed one", async () => {
    const { logIn } = guarded({ ...COOKIE, returnOrigins: ["https://wiki.test"] });
    const after = async (next) => location(await logIn({ next }));
    expect(await after("https://wiki.test/a?b")).toBe("https://wiki.test/a?b");
    expect(await after("/é\r\nx: y")).toBe("/%C3%A9x:%20y");
    const hosts = ["//x.test", "/\\x.test", "/\t/x.test", "/.//x.test", "http://site.test//x.test"];
    const urls = ["https://wiki.test@x.test", "https://wiki.test.x.test", "javascript:alert(1)"];
    for (const next of [...hosts, ...urls, "blob:http://site.test/a", "http://["]) {
      expect(await after(next), next).toBe("/");
    }
  });

  test("the form shows a failure, with what was typed as text", async () => {
    const { logIn } = guarded(COOKIE, { endpoints: { "/[...all]": {} } });
    const response = await logIn({ name: '"><script>' });
    expect([response.status, response.headers.has("set-cookie")]).toEqual([401, false]);
    const page = await response.text();
    expect(page).toContain('value="&quot;&gt;&lt;script&gt;"');
    expect(page).toContain('<p role="alert">The name or the password is wrong.</p>');
  });

  test("a site's own page takes the GET, also under a base", async () => {
    const endpoints = { "/login": { GET: () => "own" } };
    const { ask, who, logIn } = guarded(COOKIE, { endpoints, base: "/app/" });
    expect(await who({}, "/app/login")).toBe("own");
    expect(location(await ask("/app/a"))).toBe("/app/login?next=%2Fapp%2Fa");
    expect(location(await logIn({ password: "" }))).toBe("/app/login?error=wrong&next=%2Fapp%2F");
    expect(location(await logIn())).toBe("/app/");
  });
});

describe("the guard", () => {
  test.each([
    [BASIC, 401],
    [COOKIE, 303],
  ])("of %j covers pages, endpoints, unknown paths and sockets", async (login, forPages) => {
    const ran = vi.fn();
    const { routes } = manifestOf(
      { "/page": { load: ran }, "/me": { GET: ran, socket: {} } },
      { middleware: [{ file: "pages/_middleware.ts", code: async () => ({ default: ran }) }] },
    );
    routes[0].view = ran;
    const { ask, who } = guarded(login, { routes });
    for (const method of ["GET", "HEAD", "POST", "DELETE", "OPTIONS"]) {
      for (const path of ["/page", "/page/", "/%70age", "/none", "/login/x", "//me"]) {
        expect(await who({ method }, path), path).toBe(forPages);
      }
      expect(await who({ method }, "/me")).toBe(401);
    }
    for (const path of ["/me", "/page", "/none"]) {
      expect((await ask(path, {}, { accept: ran })).status).toBe(401);
    }
    expect(ran).not.toHaveBeenCalled();
  });

  test("a folder can be public, and a file in it private again", async () => {
    const middleware = [{ file: "pages/_middleware.ts", code: async () => ({ auth: false }) }];
    const { who } = guarded(BASIC, { middleware, endpoints: { "/own": { auth: true } } });
    expect([await who(), await who({}, "/own")]).toEqual(["nobody", 401]);
  });

  test("refuses posts and sockets from other sites, even with a login", async () => {
    const endpoints = { "/hook": { crossSite: true, POST: () => "taken" } };
    const { ask, who, logIn } = guarded(COOKIE, { endpoints });
    const own = withCookieOf(await logIn()).headers;
    const origins = ["http://x.test", "null", "http://site.test:81"].map((origin) => ({ origin }));
    const sites = ["cross-site", "same-site"].map((site) => ({ "sec-fetch-site": site }));
    for (const from of [...origins, ...sites]) {
      const headers = { ...own, ...from };
      for (const path of ["/me", "/open", "/login", "/logout"]) {
        expect(await who({ method: "POST", headers }, path)).toBe(403);
      }
      expect((await ask("/me", { headers }, { accept: vi.fn() })).status).toBe(403);
      expect(await who({ headers })).toBe("ann");
      expect(await who({ method: "POST", headers }, "/hook")).toBe("taken");
    }
    expect(await who({ method: "POST", headers: { ...own, origin: "http://site.test" } })).toBe(
      "posted",
    );
  });
});

describe("failed logins", () => {
  const wrong = { password: "wrong" };
  async function statuses(count, attempt) {
    const responses = await Promise.all(Array.from({ length: count }, (_, at) => attempt(at)));
    const tally = {};
    for (const { status } of responses) tally[status] = (tally[status] ?? 0) + 1;
    return tally;
  }

  test("stop one address at one name for a while, even when sent at once", async () => {
    const { logIn } = guarded(COOKIE);
    expect(await statuses(60, () => logIn(wrong))).toEqual({ 401: 5, 429: 55 });
    const refused = await logIn({ name: " ANN" });
    expect(refused.status).toBe(429);
    expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await logIn({}, "192.0.2.2")).status).toBe(303);
    skip(301);
    expect((await logIn()).status).toBe(303);
  });

  test("count by /64 across names, and by each IPv4 address however it is written", async () => {
    const { logIn } = guarded(COOKIE);
    const spray = (at) => logIn({ name: `u${at}` }, `2001:db8::${at}:1`);
    expect(await statuses(40, spray)).toEqual({ 401: 30, 429: 10 });
    expect((await logIn({}, "2001:db8:0:1::1")).status).toBe(303);
    await statuses(5, () => logIn(wrong, "::ffff:192.0.2.1"));
    expect((await logIn({}, "192.0.2.1:5000")).status).toBe(429);
    expect((await logIn({}, "::ffff:192.0.2.2")).status).toBe(303);
  });

  test("count by name across addresses, but not where the user has logged in", async () => {
    const { logIn } = guarded(COOKIE);
    await logIn();
    expect(await statuses(60, (at) => logIn(wrong, `198.51.100.${at}`))).toEqual({
      401: 50,
      429: 10,
    });
    expect((await logIn()).status).toBe(303);
  });

  test("under Basic also hold back a remembered password, and right ones never count", async () => {
    const { ask, who } = guarded(BASIC);
    expect(await statuses(100, () => ask("/me", basic("ann", "right")))).toEqual({ 200: 100 });
    expect(await statuses(9, () => ask("/me", basic("ann", "no")))).toEqual({ 401: 5, 429: 4 });
    expect(await who(basic("ann", "right"))).toBe(429);
  });

  test("are kept in bounded memory", () => {
    const recent = new Recent(60, 2);
    for (const key of "abc") recent.set(key, key);
    expect([..."abc"].map((key) => recent.get(key))).toEqual([undefined, "b", "c"]);
  });
});
