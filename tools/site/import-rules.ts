// Which packages the server code in each folder of pages/ may import.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { checkImports, checkPackages } from "../config/site-checks.js";
import type { ImportPolicy } from "../config/index.js";
import { BuildError } from "../files/build-error.js";
import { readJSONFile } from "../files/json-file.js";
import type { SiteFile } from "./scan.js";

export interface ImportRule {
  /** Absent if all are. */
  allowed?: ReadonlySet<string>;
  /** Where it is written, for messages. */
  origin: string;
}

/** The name under which a policy lists what `specifier` imports. */
export function packageName(specifier: string): string {
  const [first, second] = specifier.replace(/^node:/, "").split("/");
  if (specifier.startsWith("node:") || isBuiltin(specifier)) return `node:${first}`;
  return first.startsWith("@") ? `${first}/${second}` : first;
}

function ruleOf(policy: ImportPolicy, origin: string): ImportRule {
  if (policy === "all") return { origin };
  return { allowed: new Set(policy === "none" ? [] : policy.map(packageName)), origin };
}

function applyFile(outer: ImportRule, { file, path }: SiteFile): ImportRule {
  const json = readJSONFile(path, file) as Record<string, unknown> | null;
  const [key, other] = Object.keys(json ?? {});
  if (other !== undefined || (key !== "replace" && key !== "extend")) {
    const found = key === undefined ? "" : `, not "${Object.keys(json!).join('" and "')}"`;
    throw new BuildError(`${file} must be an object with one key, "replace" or "extend"${found}.`);
  }
  (key === "replace" ? checkImports : checkPackages)(json![key], `"${key}" in ${file}`);
  if (key === "replace") return ruleOf(json![key] as ImportPolicy, file);
  return outer.allowed ? ruleOf([...outer.allowed, ...(json![key] as string[])], file) : outer;
}

/** Reads every `_imports.json`, and gives the rule for a file of pages/. */
export function readImportRules(
  files: SiteFile[],
  policy: ImportPolicy = "all",
): (file: string) => ImportRule {
  const top = ruleOf(policy, '"site.imports" in the configuration');
  const rules = new Map<string, ImportRule>();
  const ruleFor = (file: string): ImportRule =>
    file === "." ? top : (rules.get(file) ?? ruleFor(posix.dirname(file)));
  // A scan lists outer folders first.
  for (const each of files)
    rules.set(posix.dirname(each.file), applyFile(ruleFor(each.file), each));
  return ruleFor;
}
