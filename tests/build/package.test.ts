import { cpSync, existsSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { execute, openPage, serveFolder, tempFolder } from "../support/index.js";
import { INFERRED_PROJECT, typeErrors } from "./type-check.js";

const INSTALLS = { timeout: 600_000 };

async function run(cwd, command, ...args) {
  const { status, output } = await execute(cwd, command, args);
  expect(status, `${command} ${args.join(" ")}\n${output}`).toBe(0);
}

/** Packing rewrites `lib/`, which other tests are using, so it happens in a copy. */
function copyCheckout() {
  const copy = join(tempFolder(), "mote");
  const generated = /^(node_modules|lib|dist|\.git|\.cache)$/;
  const filter = (path) => path === packageRoot || !generated.test(basename(path));
  cpSync(packageRoot, copy, { recursive: true, filter });
  return copy;
}

async function installAndRunCounter(spec) {
  const app = tempFolder({ "package.json": "{}" });
  for (const path of ["assembly", "index.html"]) {
    cpSync(join(packageRoot, "web/counter", path), join(app, path), { recursive: true });
  }
  for (const name of readdirSync(join(packageRoot, "web/counter"))) {
    if (name.endsWith(".css")) cpSync(join(packageRoot, "web/counter", name), join(app, name));
  }
  await run(app, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", spec);
  await run(app, "npm", "exec", "--no", "--", "mote-dom", "build");

  const server = await serveFolder(join(app, "dist"));
  const { page, errors, close } = await openPage();
  try {
    await page.goto(server.url);
    await page.getByText("+", { exact: true }).click();
    await page.getByText(/\b1\b/).first().waitFor();
    expect(errors).toEqual([]);
  } finally {
    await Promise.all([close(), server.close()]);
  }
  return app;
}

test("the tarball builds the counter, and an editor finds no error in it", INSTALLS, async () => {
  const copy = copyCheckout();
  symlinkSync(join(packageRoot, "node_modules"), join(copy, "node_modules"), "junction");
  await run(copy, "npm", "pack");
  const tarball = readdirSync(copy).find((name) => name.endsWith(".tgz"));
  const app = await installAndRunCounter(join(copy, tarball));
  expect(existsSync(join(app, "node_modules/mote-dom/tests"))).toBe(false);

  const importPlugin = 'import mote from "mote-dom/vite"; mote();';
  await run(app, process.execPath, "--input-type=module", "-e", importPlugin);

  for (const tsconfig of [
    { compilerOptions: INFERRED_PROJECT },
    { extends: "assemblyscript/std/assembly.json" },
    { extends: "mote-dom/tsconfig" },
  ]) {
    expect(typeErrors(app, { ...tsconfig, include: ["assembly"] })).toBe("");
  }
});

test("a git URL builds the counter", INSTALLS, async () => {
  const copy = copyCheckout();
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"];
  await run(copy, "git", "init");
  await run(copy, "git", "add", ".");
  await run(copy, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Copy");
  await installAndRunCounter(`git+${pathToFileURL(copy)}`);
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(packageRoot, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
