import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { freePort, program, serviceFolder, startDaemon, unprivileged } from "./support.js";

async function answers(url: string): Promise<boolean> {
  const client = new pg.Client(url);
  try {
    await client.connect();
    return true;
  } catch {
    return false;
  } finally {
    await client.end();
  }
}

/** A new cluster on loopback. `url` suits DATABASE_URL, and `stop` also removes the data. */
export async function startPostgres() {
  const [initdb, postgres] = [program("initdb"), program("postgres")];
  const owner = unprivileged();
  const { folder, remove } = serviceFolder("postgres", owner);
  try {
    const options = { ...owner, cwd: folder };
    const password = randomUUID();
    writeFileSync(join(folder, "password"), password);
    const setup = "-D data -U mote --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N";
    execFileSync(initdb, setup.split(" "), { ...options, stdio: "pipe" });
    const port = await freePort();
    const url = `postgres://mote:${password}@127.0.0.1:${port}/postgres`;
    const args = ["-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", "", "-F"];
    const isReady = () => answers(url);
    const stop = await startDaemon(postgres, args, { ...options, isReady, signal: "SIGINT" });
    return { url, port, password, stop: () => stop().then(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}
