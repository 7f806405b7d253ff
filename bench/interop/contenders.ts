// Builds assembly/functions.ts with each tool, as a release, and starts it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildApp, withWasmUrl } from "../../tools/compiler/build-app.js";
import { measure } from "../../tools/vite/sizes.js";
import { benchFolder } from "../lib/paths.js";
import * as host from "./host.js";

export interface Contender {
  exports: Record<string, (argument: unknown) => unknown>;
  /** Brotli sizes in bytes of what a page downloads, without host.ts. */
  wasm: number;
  script: number;
  /** Frees the garbage of a batch of calls, where that does not happen by itself. */
  collect?(): void;
}

interface AsBind {
  instantiate(wasm: Uint8Array, imports: object): Promise<Pick<Contender, "exports">>;
}

const root = join(benchFolder, "interop");
const entry = join(root, "assembly/functions.ts");
const reference = join(root, "reference");
const require = createRequire(join(reference, "package.json"));

function sizesOf(wasm: Uint8Array, script: string): Omit<Contender, "exports"> {
  return { wasm: measure("", wasm).brotli, script: measure("", script).brotli };
}

async function inTempFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "mote-interop-"));
  return work(folder).finally(() => rmSync(folder, { recursive: true }));
}

export async function startMote(): Promise<Contender> {
  const { wasm, glue } = await buildApp({ entry, root, debug: false, target: "browser" });
  return inTempFolder(async (folder) => {
    // Node can fetch a data URL, so the script that is timed is the one that a page gets.
    const url = `data:application/wasm;base64,${Buffer.from(wasm).toString("base64")}`;
    const functions = Object.values(host).map((source) => `export ${source}`);
    writeFileSync(join(folder, "host.mjs"), functions.join("\n"));
    const file = join(folder, "app.mjs");
    writeFileSync(file, withWasmUrl(glue, JSON.stringify(url)).replace("../host.ts", "./host.mjs"));
    const exports = (await import(pathToFileURL(file).href)) as Contender["exports"];
    return { exports: { ...exports }, ...sizesOf(wasm, withWasmUrl(glue, '"app.wasm"')) };
  });
}

export function startAsBind(): Promise<Contender> {
  return inTempFolder(async (folder) => {
    const output = join(folder, "app.wasm");
    const options = [
      [join(reference, "node_modules/assemblyscript/bin/asc"), entry, "--binaryFile", output],
      ["--exportRuntime", "--transform", "as-bind"],
      // as-bind does not pin the items of an array while it copies them, so the default runtime
      // frees them. This one is also smaller, and collects only when asked.
      ["--runtime", "minimal"],
      // The same as the release target of asconfig.json.
      ["--optimizeLevel", "3", "--shrinkLevel", "2", "--converge"],
    ];
    execFileSync(process.execPath, options.flat(), { cwd: reference, stdio: "inherit" });
    const wasm = readFileSync(output);
    const script = readFileSync(require.resolve("as-bind/dist/as-bind.esm.js"), "utf8");
    const asBind = require("as-bind/dist/as-bind.cjs.js") as AsBind;
    const { exports } = await asBind.instantiate(wasm, { functions: { ...host } });
    return { exports, collect: () => exports.__collect(0), ...sizesOf(wasm, script) };
  });
}
