// The script that an executable starts with. Node takes only one CommonJS file there, so this serves
// the build's modules from the executable itself. Nothing is unpacked to where it could be changed.
import { EMBEDDED_FILES } from "../../glue/server/site/node/embedded.js";

/** Module hooks, which run in a thread of their own. */
const HOOKS = `
import { isBuiltin } from "node:module";
let modules;
export function initialize(given) {
  modules = given;
}
export function resolve(specifier, context, next) {
  if (isBuiltin(specifier) || specifier.startsWith("data:")) return next(specifier, context);
  const url = /^(\\.\\.?\\/|file:)/.test(specifier) && new URL(specifier, context.parentURL).href;
  if (modules.has(url)) return { url, shortCircuit: true };
  const error = new Error("The module " + specifier + " is not in this executable.");
  throw Object.assign(error, { code: "ERR_MODULE_NOT_FOUND" });
}
export function load(url, context, next) {
  if (!modules.has(url)) return next(url, context);
  return { format: "module", source: modules.get(url).slice(), shortCircuit: true };
}
`;

/** The keys of the assets are paths in `dist/`. They seem to lie below the executable, where no real file can. */
export function mainScript(serverFiles: string[], clientFiles: string[]): string {
  return `"use strict";
const fs = require("node:fs");
const Module = require("node:module");
const { join } = require("node:path");
const { getRawAsset } = require("node:sea");
const { fileURLToPath, pathToFileURL } = require("node:url");

const bytesOf = (key) => new Uint8Array(getRawAsset(key));
const placeOf = (key) => join(process.execPath, key);
const serverFiles = ${JSON.stringify(serverFiles)};
const clientFiles = ${JSON.stringify(clientFiles)};
globalThis[Symbol.for(${JSON.stringify(EMBEDDED_FILES)})] = new Map(
  clientFiles.map((key) => [key.slice("client".length).normalize(), bytesOf(key)]),
);

// A package may read a file that lies beside its code, such as its wasm.
const keys = new Map(serverFiles.map((key) => [placeOf(key), key]));
const keyOf = (file) => keys.get(file instanceof URL ? fileURLToPath(file) : file);
function read(key, options) {
  const bytes = Buffer.from(bytesOf(key));
  const encoding = typeof options === "string" ? options : options?.encoding;
  return encoding ? bytes.toString(encoding) : bytes;
}
const { readFileSync, promises: { readFile } } = fs;
fs.readFileSync = (file, options) => keyOf(file) ? read(keyOf(file), options) : readFileSync(file, options);
fs.promises.readFile = async (file, options) => keyOf(file) ? read(keyOf(file), options) : readFile(file, options);
Module.syncBuiltinESMExports();

// Packages try to require optional ones, which Node would look for in /tmp/node_modules and the like.
Module._resolveFilename = (name) => {
  if (Module.isBuiltin(name)) return name;
  const error = new Error("Cannot find module '" + name + "' in this executable.");
  throw Object.assign(error, { code: "MODULE_NOT_FOUND" });
};

const urlOf = (key) => pathToFileURL(placeOf(key)).href;
const code = serverFiles.filter((key) => /\\.m?js$/.test(key));
Module.register("data:text/javascript," + encodeURIComponent(${JSON.stringify(HOOKS)}), {
  data: new Map(code.map((key) => [urlOf(key), bytesOf(key).slice()])),
});

// In this script itself, later versions of Node import only built-in modules.
const starter = new Module(placeOf("start.cjs"));
starter._compile("import(" + JSON.stringify(urlOf("server.mjs")) + ");", starter.id);
`;
}
