import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFile } from "../../scripts/examples.js";
import { tempFolder, userEnvironment } from "../support/cli.js";
import { USERS, basic, guarded } from "./login-support.js";

function password(cwd, input, ...args) {
  const options = { cwd, input, env: userEnvironment(), encoding: "utf8" };
  const result = spawnSync(process.execPath, [commandFile, "password", ...args], options);
  return { status: result.status, output: result.stdout + result.stderr };
}

test("changes and adds accounts of a running site, and keeps the other lines", async () => {
  const { home, who } = guarded({ kind: "basic" }, { users: `# staff\r\n${USERS}` });
  expect(password(home, " né w \r\n", "ann", "--users", "users.txt").output).toContain("Changed");
  expect(password(home, "b", "bob", "--users", "users.txt").output).toContain("Added bob");
  expect(await who(basic("ann", " né w "))).toBe("ann");
  expect([await who(basic("ann", "right")), await who(basic("bob", "b"))]).toEqual([401, "bob"]);
  const text = readFileSync(join(home, "users.txt"), "utf8");
  expect(text).toMatch(/^# staff\nann:\$scrypt\$ln=15,.*\nZoë:.*\nbob:.*\n$/);
});

test("makes the file that the configuration names, for its owner only", () => {
  const config = 'export default { site: { login: { kind: "basic", users: "data/users.txt" } } };';
  const folder = tempFolder({ "mote.config.ts": config });
  expect(password(folder, "secret\n", "ann").output).toContain("Added ann");
  expect(statSync(join(folder, "data/users.txt")).mode & 0o777).toBe(0o600);
});

test.each([
  ["\n", ["ann"], "A password is one line"],
  ["a\nb\n", ["ann"], "A password is one line"],
  ["secret", ["a:b"], "no colon"],
  ["secret", ["a\nb"], "control character"],
  ["", ["ann", "hunter2"], "Give only the name"],
])("refuses %j for %j", (input, args, message) => {
  const folder = tempFolder();
  const { status, output } = password(folder, input, ...args, "--users", "users.txt");
  expect([status, readdirSync(folder)]).toEqual([1, []]);
  expect(output).toContain(message);
  expect(output).not.toContain("hunter2");
});
