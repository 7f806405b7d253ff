// Checks what server code imports, and how many blocks a file has.
import { existsSync, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { ResolverFactory } from "rolldown/experimental";
import { Visitor } from "rolldown/utils";
import { normalizePath } from "vite";
import { isMarkupFile } from "../files/markup-name.js";
import type { SiteConfig } from "../config/index.js";
import { BuildError } from "../files/build-error.js";
import { formatExcerpt } from "../files/excerpt.js";
import { parseModule, type ParsedModule } from "../files/module-syntax.js";
import { PAGES } from "../files/site-files.js";
import { readTextFile } from "../files/text-file.js";
import { serverText } from "../markup/server-script.js";
import type { Span } from "../markup/source.js";
import { packageName, readImportRules, type ImportRule } from "./import-rules.js";
import { packageOf } from "./packages.js";
import type { ScannedSite, SiteFile } from "./scan.js";
import { skimFile } from "./server-blocks.js";

/** `specifier` is absent if it is computed. */
interface Import extends Span {
  specifier?: string;
}

/**
 * Throws a `BuildError` with the place of each breach. `onRead` hears of the files outside the scan
 * that the answer depends on.
 */
export async function checkPolicy(
  site: ScannedSite,
  { imports, maxBlocks }: Pick<SiteConfig, "imports" | "maxBlocks"> = {},
  onRead?: (file: string) => void,
): Promise<void> {
  const ruleFor = readImportRules(site.policies, imports);
  if (maxBlocks !== undefined) checkBlocks(site.root, join(site.root, PAGES), maxBlocks);
  const resolver = new ResolverFactory({
    extensions: [".tsx", ".ts", ".jsx", ".js", ".mts", ".mjs", ".json"],
    extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"] },
    conditionNames: ["node", "import", "default"],
  });
  const breaches = new Set<string>();
  const seen = new Map<ImportRule, Set<string>>();

  async function follow(path: string, rule: ImportRule, start: SiteFile): Promise<void> {
    const done = seen.get(rule) ?? new Set();
    if (done.has(path)) return;
    seen.set(rule, done.add(path));
    onRead?.(path);
    const name = normalizePath(relative(site.root, path));
    const text = readTextFile(path);
    const skimmed = isMarkupFile(path) && skimFile(site.root, path);
    const code = skimmed ? serverText(skimmed.source, skimmed.serverScripts) : text;
    for (const { specifier, ...span } of importsOf(parseModule(name, code, text))) {
      const isPath = !!specifier && (/^(\.\.?(\/|$)|#)/.test(specifier) || isAbsolute(specifier));
      const file = isPath ? (await resolver.async(dirname(path), specifier)).path : undefined;
      const owner = file && packageOf(relative(site.root, file).replace(/^/, "/"))?.name;
      if (isPath && !owner) {
        const target = file ?? resolve(dirname(path), specifier);
        if (/\.[cm]?[jt]sx?$/i.test(target) && existsSync(target))
          await follow(target, rule, start);
        if (file || !specifier.startsWith("#")) continue;
      }
      const problem = problemWith(owner || specifier, rule);
      if (!problem) continue;
      const through = path === start.path ? "" : ` This file is imported by ${start.file}.`;
      breaches.add(formatExcerpt({ name, text, ...span }, `error: ${problem}${through}`));
    }
  }

  for (const file of site.files) {
    const rule = ruleFor(file.file);
    if (file.hasCode && rule.allowed) await follow(file.path, rule, file);
  }
  if (breaches.size) throw new BuildError([...breaches].join("\n\n"));
}

function problemWith(
  specifier: string | undefined,
  { allowed, origin }: ImportRule,
): string | undefined {
  if (specifier === undefined) {
    return `Under the import policy of ${origin}, what is imported must be a plain string.`;
  }
  const name = packageName(specifier);
  if (allowed!.has(name) || specifier === "mote-dom/site") return undefined;
  const list = allowed!.size ? `only ${[...allowed!].join(", ")}` : "no packages";
  return `The import of "${name}" is not allowed: ${origin} allows ${list}.`;
}

interface Specifier extends Span {
  type: string;
  value?: unknown;
  quasis?: { value: { cooked: string | null } }[];
}

function importsOf({ program }: ParsedModule): Import[] {
  const imports: Import[] = [];
  const add = ({ start, end, value, quasis }: Specifier): void => {
    const fixed = quasis?.length === 1 ? quasis[0].value.cooked : value;
    imports.push({ start, end, specifier: typeof fixed === "string" ? fixed : undefined });
  };
  const areTypes = (specifiers: object[]): boolean =>
    specifiers.length > 0 &&
    specifiers.every((each) =>
      Object.entries(each).some(([key, kind]) => key.endsWith("Kind") && kind === "type"),
    );
  new Visitor({
    ImportDeclaration({ importKind, specifiers, source }) {
      if (importKind !== "type" && !areTypes(specifiers)) add(source);
    },
    ExportNamedDeclaration({ exportKind, specifiers, source }) {
      if (source && exportKind !== "type" && !areTypes(specifiers)) add(source);
    },
    ExportAllDeclaration({ exportKind, source }) {
      if (exportKind !== "type") add(source);
    },
    ImportExpression: ({ source }) => add(source),
    TSImportEqualsDeclaration({ importKind, moduleReference: from }) {
      if (importKind !== "type" && from.type === "TSExternalModuleReference") add(from.expression);
    },
    CallExpression({ callee, arguments: [first] }) {
      const called = callee.type === "MemberExpression" ? callee.property : callee;
      const loader = called === callee ? "require" : "getBuiltinModule";
      if (first && called.type === "Identifier" && called.name === loader) add(first);
    },
  }).visit(program);
  return imports;
}

/** Components count too, so this goes by the folder and not by the scan. */
function checkBlocks(root: string, folder: string, limit: number): void {
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    if (!isMarkupFile(name) || /(^|[\\/])(\.|node_modules[\\/])/.test(name)) continue;
    const { source, scripts, serverScripts, styles } = skimFile(root, join(folder, name));
    const blocks = [...scripts, ...serverScripts, ...styles].sort(
      (a, b) => a.span.start - b.span.start,
    );
    if (blocks.length <= limit) continue;
    source.fail(
      blocks[limit].span,
      `This file has ${blocks.length} <script> and <style> blocks, and "site.maxBlocks" allows ${limit}.`,
    );
  }
}
