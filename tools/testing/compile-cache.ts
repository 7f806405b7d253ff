// Vitest gives each test file a process of its own, so compiled apps are kept on disk.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { threadId } from "node:worker_threads";
import type { AppOptions, BuiltApp } from "../compiler/build-app.js";
import type { Constant } from "../config/constants.js";
import { packageRoot } from "../package-root.js";
import { Inputs } from "../reload/inputs.js";
import { buildWithConstants } from "../vite/constants-module.js";

interface Entry extends Omit<BuiltApp, "wasm" | "scripts"> {
  stamp: string;
  wasm: string;
  scripts: { specifier: string; names: string[]; explanation: string }[];
}

/** Stands for the message in a script's explanation. */
const MESSAGE = "\0";

let toolkitHash: string | undefined;

/** Like `buildWithConstants`, but compiles only if one of the app's files, or Mote, has changed. */
export async function buildCached(options: AppOptions, constants: Constant[]): Promise<BuiltApp> {
  const name = `${hash([JSON.stringify([options, constants])])}.json`;
  const file = join(options.root, "node_modules/.cache/mote-dom", name);
  const cached = read(file);
  if (cached) return cached;
  const inputs = new Inputs();
  const onRead = (source: string): void => {
    inputs.add(source);
    options.onRead?.(source);
  };
  const app = await buildWithConstants({ ...options, onRead }, constants);
  // After an edit during the compile, the old app would be filed under the new source.
  if (!inputs.findChange()) write(file, app);
  return app;
}

function read(file: string): BuiltApp | undefined {
  try {
    const entry = JSON.parse(readFileSync(file, "utf8")) as Entry;
    if (entry.stamp !== stampOf(entry.files)) return undefined;
    const scripts = entry.scripts.map((script) => ({
      ...script,
      explain: (text: string) => script.explanation.replace(MESSAGE, () => text),
    }));
    return { ...entry, scripts, wasm: Buffer.from(entry.wasm, "base64") };
  } catch {
    // There is no entry yet, or one of its files is gone.
    return undefined;
  }
}

function write(file: string, app: BuiltApp): void {
  try {
    const entry: Entry = {
      ...app,
      stamp: stampOf(app.files),
      wasm: Buffer.from(app.wasm).toString("base64"),
      scripts: app.scripts.map((script) => ({ ...script, explanation: script.explain(MESSAGE) })),
    };
    // Another worker may be reading the same entry.
    const draft = `${file}.${process.pid}-${threadId}`;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, JSON.stringify(entry));
    renameSync(draft, file);
  } catch {
    // In a read-only folder, tests are only slower.
  }
}

function stampOf(files: string[]): string {
  toolkitHash ??= hashFiles(
    // The parent is tools/ or lib/tools/, whichever is running.
    [join(packageRoot, "glue"), dirname(dirname(fileURLToPath(import.meta.url)))].flatMap(
      (folder) =>
        readdirSync(folder, { recursive: true, encoding: "utf8" })
          .filter((path) => /\.[jt]s$/.test(path))
          .sort()
          .map((path) => join(folder, path)),
    ),
  );
  return toolkitHash + hashFiles(files);
}

function hashFiles(files: string[]): string {
  return hash(files.map((file) => readFileSync(file)));
}

function hash(parts: (string | Uint8Array)[]): string {
  const sum = createHash("sha256");
  for (const part of parts) sum.update(part).update("\0");
  return sum.digest("hex").slice(0, 20);
}
