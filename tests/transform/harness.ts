import { readFileSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import asc from "assemblyscript/asc";
import ts from "typescript";
import MoteTransform from "../../tools/transform/index.js";

/** File names to their text. The entry is `main.ts`. */
export type Files = Record<string, string>;

export const BUILDS = {
  debug: ["--debug"],
  release: ["-O3z"],
  // The collector takes a step at almost every allocation.
  stress: ["ASC_GC_GRANULARITY=16", "ASC_GC_IDLEFACTOR=101", "ASC_GC_STEPFACTOR=2000"].flatMap(
    (setting) => ["--use", setting],
  ),
};

export function readFixtures(): Files {
  const folder = new URL("./fixtures/", import.meta.url);
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
  );
}

/** Compiles with the transform. Errors read "file:line:column message". */
export async function compile(files: Files, flags: string[] = [], transforms = [MoteTransform]) {
  const errors: string[] = [];
  let binary: Uint8Array | undefined;
  const { error } = await asc.main(["main.ts", "-o", "main.wasm", ...flags], {
    transforms,
    readFile: (name) => files[basename(name)] ?? null,
    writeFile: (_, contents) => void (binary = contents as Uint8Array),
    listFiles: () => [],
    reportDiagnostic({ category, message, range }) {
      if (category !== 3) return;
      const file = range?.source.normalizedPath;
      const lines = (files[file] ?? "").slice(0, range?.start).split("\n");
      errors.push(`${file}:${lines.length}:${lines.at(-1).length + 1} ${message}`);
    },
  });
  if (error && errors.length === 0) throw error;
  return { binary, errors };
}

/** Builds and starts a module whose exports each return a string, and gives a way to call one. */
export async function instantiate(files: Files, flags: string[] = []) {
  const { binary, errors } = await compile(files, flags);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  // The memory is out of reach until the start function has returned.
  let memory: WebAssembly.Memory | null = null;
  const text = (address: number) => {
    const length = new Uint32Array(memory.buffer)[address / 4 - 1];
    return Buffer.from(memory.buffer, address, length).toString("utf16le");
  };
  const abort = (message: number, file: number, line: number) => {
    throw new Error(
      memory ? `${message ? text(message) : "abort"} at ${text(file)}:${line}` : "abort at start",
    );
  };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { abort } });
  memory = exports.memory as WebAssembly.Memory;
  return (name: string): string => text(exports[name]());
}

/** Runs the same source as JavaScript, and gives the exports of `entry`. */
export function runAsJavaScript(files: Files, entry = "main.ts"): Record<string, () => string> {
  const modules = new Map();
  function load(name: string) {
    if (!modules.has(name)) {
      modules.set(name, {});
      const code = ts.transpile(files[name].replaceAll("@inline", ""), {
        target: ts.ScriptTarget.ES2020,
        module: ts.ModuleKind.CommonJS,
      });
      const require = (path: string) => load(`${basename(path)}.ts`);
      new Function("exports", "require", "__collect", "i32", code)(
        modules.get(name),
        require,
        () => {},
        Math.trunc,
      );
    }
    return modules.get(name);
  }
  return load(entry);
}
