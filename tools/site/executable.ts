// Puts a built site into a copy of Node, as a "single executable application".
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod, copyFile, mkdtemp, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { isHidden } from "../../glue/server/app/asset-files.js";
import { BuildError } from "../files/build-error.js";
import { mainScript } from "./executable-main.js";

const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

/** postject holds several copies of everything in its wasm memory. */
const MAX_MEGABYTES = 200;

const run = promisify(execFile);

async function filesIn(dist: string, folder: string): Promise<string[]> {
  if (!existsSync(join(dist, folder))) return [];
  const files: string[] = [];
  for (const entry of await readdir(join(dist, folder), { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) files.push(...(await filesIn(dist, path)));
    else if (entry.isFile()) files.push(path);
  }
  return files;
}

async function checkSize(files: string[]): Promise<void> {
  let bytes = 0;
  for (const file of files) bytes += (await stat(file)).size;
  if (bytes <= MAX_MEGABYTES * 2 ** 20) return;
  throw new BuildError(
    `An executable holds at most ${MAX_MEGABYTES} MB of files, and this site has ` +
      `${Math.ceil(bytes / 2 ** 20)} MB. Serve large media some other way, or deploy dist/.`,
  );
}

/** `name` may be a package's, with a scope, or that of something which a build writes. */
function fileNameFor(name: string): string {
  const plain = name.replace(/^@.*\//, "").replace(/^[.-]+|[\p{Cc}/\\:*?"<>|]/gu, "") || "site";
  const free = /^(server|client|server\.mjs)$/i.test(plain) ? `${plain}-site` : plain;
  return process.platform === "win32" ? `${free}.exe` : free;
}

async function writeBlob(dist: string, scratch: string): Promise<string> {
  const server = ["server.mjs", ...(await filesIn(dist, "server"))];
  const client = (await filesIn(dist, "client")).filter((key) => !key.split("/").some(isHidden));
  const assets = Object.fromEntries([...server, ...client].map((key) => [key, join(dist, key)]));
  await checkSize(Object.values(assets));
  const config = { main: "main.cjs", output: "blob", disableExperimentalSEAWarning: true, assets };
  await writeFile(join(scratch, config.main), mainScript(server, client));
  await writeFile(join(scratch, "config.json"), JSON.stringify(config));
  await run(process.execPath, ["--experimental-sea-config", "config.json"], { cwd: scratch });
  return join(scratch, config.output);
}

async function writeNodeWith(blob: string, file: string): Promise<void> {
  // In a process of its own, as it takes much memory and prints warnings that do not matter.
  const postject = createRequire(import.meta.url).resolve("postject/dist/cli.js");
  const isMac = process.platform === "darwin";
  await copyFile(process.execPath, file);
  await chmod(file, 0o755);
  if (isMac) await run("codesign", ["--remove-signature", file]);
  const options = ["--sentinel-fuse", FUSE, "--macho-segment-name", "NODE_SEA"];
  await run(process.execPath, [postject, file, "NODE_SEA_BLOB", blob, ...options]);
  if (isMac) await run("codesign", ["--sign", "-", file]);
}

/** Makes one file in `distFolder` that runs the site with nothing else, and gives its path. */
export async function writeExecutable(distFolder: string, name: string): Promise<string> {
  const dist = resolve(distFolder);
  const target = join(dist, fileNameFor(name));
  const scratch = await mkdtemp(join(dist, ".executable-"));
  try {
    await writeNodeWith(await writeBlob(dist, scratch), join(scratch, "node"));
    await rename(join(scratch, "node"), target);
    return target;
  } catch (error) {
    if (error instanceof BuildError) throw error;
    const { stdout, message } = error as Error & { stdout?: string };
    throw new BuildError(
      `No executable could be made from ${process.execPath}.\n${stdout || message}\n` +
        "Some systems' own packages of Node cannot be used for one. Those of nodejs.org can.",
    );
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
