// Runs an example that is a site, with an account, a secret and data that last as long as this process.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hashPassword } from "../glue/server/site/login/password-hash.js";

/** Gives its origin. */
export async function runExampleServer(name: string, dist: string): Promise<string> {
  const home = mkdtempSync(join(tmpdir(), `mote-${name}-`));
  const [users, password] = [join(home, "users.txt"), randomBytes(6).toString("hex")];
  writeFileSync(users, `guest:${await hashPassword(password)}\n`);
  const env = {
    PORT: "0",
    MOTE_HOME: home,
    MOTE_USERS: users,
    MOTE_SECRET: randomBytes(32).toString("hex"),
  };
  const server = spawn(process.execPath, [join(dist, "server.mjs")], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => {
    server.kill();
    rmSync(home, { recursive: true, force: true });
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit());

  const origin = await new Promise<string>((resolve, reject) => {
    server.stdout.setEncoding("utf8").on("data", (text: string) => {
      const found = / at (http:\S+)\//.exec(text);
      if (found) resolve(found[1]);
    });
    server.on("exit", () => reject(new Error(`web/${name} did not start.`)));
  });
  console.log(`\nLog in to ${name} as guest, with the password ${password}`);
  return origin;
}
