import { join } from "node:path";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { writeFiles } from "../support/cli.js";
import { startPostgres } from "./postgres.js";
import { buildGuestbook, documented, logIn } from "./proxied-site.js";
import {
  freePort,
  isListening,
  program,
  serviceFolder,
  startDaemon,
  unprivileged,
} from "./support.js";

const WRITERS = 8;
const WRITES = 400;

/** Its wait keeps some writes in flight at any moment. */
const SLOW_WRITE = `export async function POST({ request, db }) {
  const message = (await request.formData()).get("message");
  await db.transaction(async (queries) => {
    await queries.run("insert into entries (author, message) values ('load', ?)", [message]);
    await queries.run("select pg_sleep(0.02)");
  });
  return { pid: process.pid };
}`;

async function startNginx([first, second]: string[]): Promise<string> {
  const owner = unprivileged();
  const { folder, remove } = serviceFolder("nginx", owner);
  onTestFinished(remove);
  const port = await freePort();
  const site = documented("nginx", {
    "127.0.0.1:3001": new URL(first).host,
    "127.0.0.1:3002": new URL(second).host,
    "listen 80": `listen 127.0.0.1:${port}`,
  });
  const kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
  const paths = kinds.map((kind) => `${kind}_temp_path ${kind};`).join("\n");
  writeFiles(folder, {
    "nginx.conf": `daemon off; pid nginx.pid; events {} http { access_log off; ${paths} ${site} }`,
  });
  const args = ["-p", folder, "-e", "stderr", "-c", join(folder, "nginx.conf")];
  const isReady = () => isListening(port);
  onTestFinished(await startDaemon(program("nginx"), args, { ...owner, isReady }));
  return `http://127.0.0.1:${port}`;
}

test("two processes share PostgreSQL and a login, and stopping one loses no write", async () => {
  const start = await buildGuestbook({ "pages/write.ts": SLOW_WRITE });
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  const DATABASE_URL = postgres.url;
  const servers = [await start({ DATABASE_URL }), await start({ DATABASE_URL })];
  const [leaving, staying] = servers.map(({ child }) => child.pid);
  const origin = await startNginx(servers.map((server) => server.origin));

  expect((await fetch(origin, { redirect: "manual" })).status).toBe(303);
  const { get, post, listen } = await logIn(origin);
  expect((await post("/", { message: "Seen by both" })).status).toBe(303);
  for (const server of servers)
    expect(await (await get(server.origin)).text()).toContain("Seen by both");
  await (
    await listen("/live")
  )("Seen by both");
  expect((await post("/", { message: "No" }, { origin: "http://other.test" })).status).toBe(403);

  const acknowledged = new Map<string, number>();
  const failures: number[] = [];
  let sent = 0;
  async function write(): Promise<void> {
    while (sent < WRITES) {
      const message = `write ${sent++}`;
      if (sent === WRITES / 4) servers[0].child.kill("SIGTERM");
      const response = await post("/write", { message });
      const text = await response.text();
      if (response.ok) acknowledged.set(message, JSON.parse(text).pid);
      else failures.push(response.status);
    }
  }
  await Promise.all(Array.from({ length: WRITERS }, write));
  expect(await servers[0].exited).toBe(0);

  const client = new pg.Client(DATABASE_URL);
  await client.connect();
  const { rows } = await client.query("select message from entries where author = 'load'");
  await client.end();
  expect(rows.map(({ message }) => message).sort()).toEqual([...acknowledged.keys()].sort());
  expect(new Set(acknowledged.values())).toEqual(new Set([leaving, staying]));
  // A post may meet a kept connection just as it closes. nginx then says so, and it has not run.
  expect(failures.filter((status) => status !== 502)).toEqual([]);
  expect(failures.length).toBeLessThanOrEqual(WRITERS);
  expect((await (await get("/_health")).json()).pid).toBe(staying);
});
