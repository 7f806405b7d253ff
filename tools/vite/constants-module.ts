// Gives an app its build-time constants as the module "./build-constants". The compiler reads that
// from memory. Only declarations are on disk, where an editor finds them with no set-up.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { buildApp, type AppOptions, type BuiltApp } from "../compiler/build-app.js";
import { BuildError } from "../files/build-error.js";
import type { Constant } from "../config/constants.js";
import { MODES } from "../config/modes.js";
import { PAGES } from "../files/site-files.js";
import { CONSTANTS_FILE } from "../transform/library/constant-conditions.js";
import { readIfPresent, writeIfChanged } from "./editor-files.js";
import { writeMarkupTypes } from "./markup-types.js";

const HEADER = "// Written by mote-dom from mote.config.ts. Edit that file, not this one.\n";

const EDITOR_TYPES = { string: "string", bool: "boolean", i32: "number", f64: "number" };

/** Where a site has the module: beside its pages, and beside the components that it keeps apart. */
export function constantsFolders(root: string): string[] {
  return [PAGES, "assembly"].map((name) => join(root, name));
}

/** `constants` starts with the mode. */
export function buildWithConstants(options: AppOptions, constants: Constant[]): Promise<BuiltApp> {
  const { root, entry } = options;
  const isPage = dirname(entry) === join(root, PAGES);
  const folders = isPage ? constantsFolders(root).filter(existsSync) : [assemblyFolder(entry)];
  return buildIn(folders, options, constants);
}

async function buildIn(
  [folder, ...others]: string[],
  options: AppOptions,
  constants: Constant[],
): Promise<BuiltApp> {
  if (!folder) return buildWithTypes(options);
  const build = (given: AppOptions): Promise<BuiltApp> => buildIn(others, given, constants);
  const file = join(folder, CONSTANTS_FILE);
  const isConfigured = constants.length > 1;
  if (existsSync(file)) {
    if (!isConfigured) return build(options);
    throw new BuildError(`${file} has the name of the module of build-time constants. Rename it.`);
  }

  let isImported = false;
  try {
    return await build({
      ...options,
      sources: { ...options.sources, [file]: constants.map(definition).join("\n") },
      onRead(read) {
        isImported ||= read === file;
        options.onRead?.(read);
      },
    });
  } finally {
    // An editor needs them most when the app does not compile.
    const types = file.replace(/\.ts$/, ".d.ts");
    const old = readIfPresent(types);
    if (old === undefined ? isConfigured || isImported : old.includes(HEADER.trim())) {
      writeIfChanged(types, HEADER + constants.map(declaration).join(""));
    }
  }
}

async function buildWithTypes(options: AppOptions): Promise<BuiltApp> {
  const types = new Map<string, string>();
  try {
    return await buildApp({
      ...options,
      onMarkup(file, markup) {
        types.set(file, markup.declarations);
        options.onMarkup?.(file, markup);
      },
    });
  } finally {
    writeMarkupTypes(types);
  }
}

function assemblyFolder(entry: string): string {
  for (let folder = dirname(entry); folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === "assembly") return folder;
  }
  return dirname(entry);
}

function definition({ name, type, value }: Constant): string {
  return `@lazy @inline export const ${name}: ${type} = ${literal(value, type)};`;
}

function literal(value: Constant["value"], type: Constant["type"]): string {
  if (type === "f64") return Object.is(value, -0) ? "-0.0" : (value as number).toExponential();
  if (typeof value !== "string") return String(value);
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${value.replace(/[^ -~]|["\\]/g, escape)}"`;
}

/** It holds no value, so it is the same in every mode. */
function declaration({ name, type }: Constant, position: number): string {
  const comment = position
    ? `A build-time constant of the type \`${type}\`.`
    : `The mode of this build: ${MODES.join(", ")}.`;
  return `\n/** ${comment} */\nexport declare const ${name}: ${EDITOR_TYPES[type]};\n`;
}
