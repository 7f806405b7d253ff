// What the gallery shows of each example. web/gallery/assembly/example.ts reads it.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "../tools/files/text-file.js";
import { isCode, measure, totalSizes } from "../tools/vite/sizes.js";
import { examplesFolder, hasServer } from "./examples.js";

interface Example {
  name: string;
  summary: string;
  url: string;
  frameURL: string;
  hasLogin: boolean;
  wasm: number;
  script: number;
  files: { path: string; text: string }[];
}

/** In the gallery's order. An example that is not here comes last. */
const SUMMARIES = new Map([
  ["counter", "A component with one number and two buttons."],
  ["hello", "The least that an app can be."],
  ["todomvc", "The classic list, with filters and saved state."],
  ["todomvc-html", "The same list, written in .mote files."],
  ["kanban", "Drag and drop that also works by keyboard, with routes and saved state."],
  ["showcase", "Routes, fetched data, a form, and a chart that loads on demand."],
  ["static-page", "HTML written under Node. The browser gets no code."],
  ["blog", "Prerendered pages. Only the one with an island loads any code."],
  ["guestbook", "A site with server code, a database, a socket and a login."],
]);

/** The pages that sites with a login show to anyone. A login form refuses to be framed. */
const PUBLIC_PAGES = new Map([["guestbook", "about"]]);

const NOT_SOURCE = new Set(["dist", "node_modules"]);

/** Takes the `dist/` of each example, by name. */
export function describeExamples(dists: ReadonlyMap<string, string>): Example[] {
  const names = new Set([...SUMMARIES.keys(), ...dists.keys()]);
  return [...names]
    .filter((name) => dists.has(name))
    .map((name) => describe(name, dists.get(name)!));
}

function describe(name: string, dist: string): Example {
  const downloads = hasServer(name) ? join(dist, "client") : dist;
  const code = listFiles(downloads)
    .filter(isCode)
    .map((path) => measure(path, readFileSync(join(downloads, path))));
  const wasm = totalSizes(code.filter((file) => file.name.endsWith(".wasm"))).brotli;
  return {
    name,
    summary: SUMMARIES.get(name) ?? "",
    url: `${name}/`,
    frameURL: `${name}/${PUBLIC_PAGES.get(name) ?? ""}`,
    hasLogin: PUBLIC_PAGES.has(name),
    wasm,
    script: totalSizes(code).brotli - wasm,
    files: readSource(join(examplesFolder, name)),
  };
}

/** The file in which the example starts comes first. */
function readSource(folder: string): Example["files"] {
  const isEntry = (path: string): number => +/^(assembly|pages)\/index\.(ts|mote)$/.test(path);
  return listFiles(folder)
    .filter((path) => /\.(ts|mote|html|css)$/.test(path) && !path.endsWith(".d.ts"))
    .sort((a, b) => isEntry(b) - isEntry(a) || a.localeCompare(b, "en"))
    .map((path) => ({ path, text: readTextFile(join(folder, path)) }));
}

function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (NOT_SOURCE.has(entry.name) || entry.name.startsWith(".")) return [];
    if (!entry.isDirectory()) return [entry.name];
    return listFiles(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
  });
}
