import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { userEnvironment } from "../support/cli.js";
import { execute, openPage, serveFolder, tempFolder, writeFiles } from "../support/index.js";
import { INFERRED_PROJECT, completions, typeErrors } from "./type-check.js";

const INSTALLS = { timeout: 900_000 };
const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];
const PATIENTLY = { timeout: 60_000 };

async function run(cwd, command, ...args) {
  const { status, output } = await execute(cwd, command, args);
  expect(status, `${command} ${args.join(" ")}\n${output}`).toBe(0);
  return stripVTControlCharacters(output);
}

const mote = (cwd, ...args) => run(cwd, "npm", "exec", "--no", "--", "mote-dom", ...args);
const node = (cwd, code) => run(cwd, process.execPath, "--input-type=module", "-e", code);
const read = (...path) => readFileSync(join(...path), "utf8");

function edit(app, path, before, after) {
  expect(read(app, path)).toContain(before);
  writeFiles(app, { [path]: read(app, path).replace(before, after) });
}

/** Starts a script that serves the app, and gives its address. */
async function serve(cwd, script) {
  // As a group, since npm does not pass a signal on through its shell.
  const child = spawn("npm", ["run", script], { cwd, env: userEnvironment(), detached: true });
  const closed = new Promise((resolve) => child.on("close", resolve));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const stop = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    return closed;
  };
  onTestFinished(stop);
  const address = /http:\/\/127\.0\.0\.1:\d+\//;
  await expect.poll(() => output, PATIENTLY).toMatch(address);
  return { url: address.exec(output)[0], output: () => output, stop };
}

/** Packing rewrites `lib/`, which other tests are using, so it happens in a copy. */
function copyCheckout() {
  const copy = join(tempFolder(), "mote");
  const generated = /^(node_modules|lib|dist|\.git|\.cache)$/;
  const filter = (path) => path === packageRoot || !generated.test(basename(path));
  cpSync(packageRoot, copy, { recursive: true, filter });
  return copy;
}

/** Installs Mote from `spec`, and creates a project with that copy. */
async function createFrom(spec) {
  const home = tempFolder({ "package.json": "{}" });
  await run(home, "npm", ...INSTALL, spec);
  for (const unwanted of ["vitest", "playwright-core", "mote-dom/tests"]) {
    expect(existsSync(join(home, "node_modules", unwanted)), unwanted).toBe(false);
  }
  expect(await mote(home, "create", "Mon café")).toContain('cd "Mon café"');
  return { home, app: join(home, "Mon café") };
}

async function expectToCount(url) {
  const { page, errors, close } = await openPage();
  try {
    await page.goto(url, { waitUntil: "networkidle" });
    await page.getByRole("button", { name: "Increase" }).click();
    expect(await page.getByRole("status").textContent()).toBe("1");
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
}

async function developIn(app) {
  const dev = await serve(app, "dev");
  const { page, close } = await openPage();
  try {
    const count = page.getByRole("status");
    const overlay = page.locator("vite-error-overlay");
    await page.goto(dev.url);
    await page.getByRole("button", { name: "Increase" }).click({ clickCount: 2 });

    edit(app, "assembly/index.ts", "Hello, Mote", "Bonjour");
    await page.getByRole("heading", { name: "Bonjour" }).waitFor(PATIENTLY);
    expect(await count.textContent()).toBe("2");

    edit(app, "assembly/counter.ts", "+= step", "+= stpe");
    const line = read(app, "assembly/counter.ts").split("stpe")[0].split("\n").length;
    const place = `assembly/counter.ts:${line}:`;
    await overlay.getByText(place).first().waitFor(PATIENTLY);
    await expect.poll(dev.output).toContain(place);

    edit(app, "assembly/counter.ts", "+= stpe", "+= step");
    edit(app, "assembly/index.ts", "Bonjour", "Mended");
    await page.getByRole("heading", { name: "Mended" }).waitFor(PATIENTLY);
    expect(await overlay.count()).toBe(0);
    expect(await count.textContent()).toBe("2");
  } finally {
    await close();
    await dev.stop();
  }
}

async function testIn(app) {
  expect(await run(app, "npm", "test")).toMatch(/Tests +1 passed/);
  edit(app, "assembly/counter.ts", "this.update();", 'this.update(); assert(step < 0, "Boom");');
  const line = read(app, "assembly/counter.ts").split("Boom")[0].split("\n").length;
  const failed = await execute(app, "npm", ["test"]);
  expect(failed.status).toBe(1);
  expect(failed.output).toContain(`Boom (assembly/counter.ts:${line}:`);
  edit(app, "assembly/counter.ts", ' assert(step < 0, "Boom");', "");
}

async function openInEditor(app) {
  for (const project of [".", "assembly"]) {
    await run(app, "npm", "exec", "--no", "--", "tsc", "-p", project);
  }
  for (const [file, after, expected] of [
    ["assembly/counter.ts", "output().", ["text", "classIf", "on"]],
    ["tests/counter.test.ts", "await app.", ["getByRole", "unmount"]],
    ["mote.config.ts", "defineConfig({", ["base", "prerender"]],
  ]) {
    expect(completions(join(app, file), after)).toEqual(expect.arrayContaining(expected));
  }
  for (const tsconfig of [
    { compilerOptions: { ...INFERRED_PROJECT, types: [] } },
    { extends: "assemblyscript/std/assembly.json" },
    { extends: "mote-dom/tsconfig" },
  ]) {
    expect(typeErrors(app, { ...tsconfig, include: ["assembly"] })).toBe("");
  }
}

async function buildEveryWay(app) {
  await run(app, "npm", "run", "asbuild");
  const preview = await serve(app, "preview");
  await expectToCount(preview.url);
  await preview.stop();

  await mote(app, "build", "--prerender");
  expect(read(app, "dist/index.html")).toContain("Mended</h1>");

  await mote(app, "build", "--server");
  const render = `import { loadApp } from "mote-dom/server";
    import { defineConfig } from "mote-dom/config";
    import mote from "mote-dom/vite";
    mote(defineConfig({}));
    console.log(await (await loadApp("dist")).render("http://127.0.0.1/").text());`;
  expect(await node(app, render)).toContain("Mended</h1>");

  writeFiles(app, { "asconfig.json": '{ "extends": "mote-dom/asconfig.json" }' });
  const asc = ["asc", "assembly/index.ts", "--target", "debug", "-o", "build/app.wasm"];
  await run(app, "npm", "exec", "--no", "--", ...asc);
  expect(read(app, "build/app.js")).toContain('"./app.wasm"');
}

test("from the tarball: create, install, develop, test, build and preview", INSTALLS, async () => {
  const copy = copyCheckout();
  symlinkSync(join(packageRoot, "node_modules"), join(copy, "node_modules"), "junction");
  await run(copy, "npm", "pack");
  const tarball = join(
    copy,
    readdirSync(copy).find((name) => name.endsWith(".tgz")),
  );
  const { home, app } = await createFrom(tarball);
  // The project must need neither of these.
  for (const path of [tarball, join(home, "node_modules")]) rmSync(path, { recursive: true });
  expect(JSON.parse(read(app, "package.json")).name).toBe("mon-cafe");
  expect(read(app, ".gitignore")).toContain("node_modules");

  await run(app, "npm", ...INSTALL);
  await openInEditor(app);
  await developIn(app);
  await testIn(app);
  await buildEveryWay(app);
});

test("from a git URL: a project depends on the same commit, and builds", INSTALLS, async () => {
  const copy = copyCheckout();
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"];
  await run(copy, "git", "init");
  await run(copy, "git", "add", ".");
  await run(copy, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Copy");
  const commit = (await run(copy, "git", "rev-parse", "HEAD")).trim();
  const url = `git+${pathToFileURL(copy)}`;
  const { home, app } = await createFrom(url);
  const { dependencies } = JSON.parse(read(app, "package.json"));
  expect(decodeURI(dependencies["mote-dom"])).toBe(decodeURI(`${url}#${commit}`));

  // A second install from git would build Mote again, so the project borrows the first.
  symlinkSync(join(home, "node_modules"), join(app, "node_modules"), "junction");
  await run(app, "npm", "run", "asbuild");
  const server = await serveFolder(join(app, "dist"));
  onTestFinished(server.close);
  await expectToCount(server.url);
});

test("the lock file names no registry", () => {
  expect(read(packageRoot, "package-lock.json")).not.toContain('"resolved"');
});
