import { readFileSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { packageRoot } from "../package-root.js";
import { manifest } from "./manifest.js";

/** The name of a folder in tools/templates/. */
export type ProjectKind = "app" | "site";

/** npm leaves these names out of a tarball, so the template has them under others. */
const REAL_NAMES: Readonly<Record<string, string>> = {
  _gitignore: ".gitignore",
  "_tsconfig.json": "tsconfig.json",
};

/** A project gets these at the versions that Mote is tested with. */
const TOOLS = {
  app: ["@types/node", "playwright-core", "typescript", "vitest"],
  site: ["@types/node", "typescript"],
};

const OWN_SCRIPTS = { app: { test: "vitest run" }, site: { start: "node dist/server.mjs" } };

const LONGEST_NAME = 214;

/** Names that npm refuses, or that would hide a dependency. */
const TAKEN_NAMES = ["node_modules", "favicon.ico", "mote-dom", ...TOOLS.app];

/** A name that npm accepts, as close to the folder's as can be. */
export function packageName(folderName: string): string {
  const name = folderName
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase()
    .replace(/[^\w.]+/g, "-")
    .replace(/^[-._]+/, "")
    .slice(0, LONGEST_NAME)
    .replace(/-$/, "");
  if (!name) return "mote-app";
  return TAKEN_NAMES.includes(name) ? `${name}-app` : name;
}

/** The files of a new project, by path. `mote` is where npm will get Mote from. */
export function projectFiles(
  kind: ProjectKind,
  folderName: string,
  mote: string,
): Map<string, string | Uint8Array> {
  const name = packageName(folderName);
  const template = join(packageRoot, "tools/templates", kind);
  const files = new Map<string, string | Uint8Array>([
    ["package.json", packageJSON(kind, name, mote)],
  ]);
  for (const path of readdirSync(template, { recursive: true, encoding: "utf8" }).sort()) {
    if (!statSync(join(template, path)).isFile()) continue;
    const realPath = path.replaceAll(sep, "/").replace(/_[^/]+$/, (own) => REAL_NAMES[own] ?? own);
    files.set(realPath, readFileSync(join(template, path), "utf8").replaceAll("{{name}}", name));
  }
  return files;
}

function packageJSON(kind: ProjectKind, name: string, mote: string): string {
  const fields = {
    name,
    private: true,
    type: "module",
    engines: manifest.engines,
    scripts: {
      dev: "mote-dom dev",
      asbuild: "mote-dom build",
      preview: "mote-dom preview",
      ...OWN_SCRIPTS[kind],
    },
    dependencies: { "mote-dom": mote },
    devDependencies: Object.fromEntries(
      TOOLS[kind].map((tool) => [tool, manifest.devDependencies[tool]]),
    ),
  };
  return `${JSON.stringify(fields, null, 2)}\n`;
}
