// Writes api-report.txt: all that programs may rely on. With --check, fails if that file is not current.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { COMMANDS } from "../tools/cli/help.js";
import { packageRoot } from "../tools/package-root.js";

const REPORT = join(packageRoot, "api-report.txt");
const HEADER = `The public API of mote-dom, written by "npm run api". A line that changes or goes may break a program.
A declaration marked "reached" is not exported, but an exported one refers to it.`;

const manifest = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as {
  exports: Record<string, string | { types: string }>;
};
const typeFiles = Object.values(manifest.exports).flatMap((target) =>
  typeof target === "string" ? [] : join(packageRoot, target.types),
);
const program = ts.createProgram(typeFiles, { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function resolved(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function isOwnTopLevel(node: ts.Declaration): boolean {
  const file = node.getSourceFile();
  const isTopLevel = node.parent === file || ts.isVariableDeclaration(node);
  return (
    isTopLevel &&
    ts.isExternalModule(file) &&
    !/\/node_modules\//.test(file.fileName.slice(packageRoot.length))
  );
}

function describe(node: ts.Declaration): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, "")
    .replace(/^ +private .*\n/gm, "");
}

function describeModule(file: string): string[] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  const exported = checker.getExportsOfModule(module);
  const symbols = new Set(exported.map(resolved));
  const named = new Set(symbols);
  const follow = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && resolved(symbol).declarations?.some(isOwnTopLevel)) symbols.add(resolved(symbol));
    node.forEachChild(follow);
  };
  // A set's iterator also visits what is added on the way.
  for (const symbol of symbols) symbol.declarations?.forEach(follow);
  const fallback = exported.find(({ name }) => name === "default");
  return [...symbols]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((symbol) =>
      symbol.declarations!.map((node) => (named.has(symbol) ? "" : "reached ") + describe(node)),
    )
    .concat(fallback ? `default = ${resolved(fallback).name}` : []);
}

const modules = Object.entries(manifest.exports).map(([path, target]) => {
  const lines = typeof target === "string" ? [] : describeModule(join(packageRoot, target.types));
  return [`# ${path.replace(".", "mote-dom")}`, ...lines].join("\n");
});
const commands = Object.entries(COMMANDS).map(([name, { options }]) =>
  ["mote-dom", name, ...options.map((option) => `--${option}`)].join(" "),
);
const additions = program.getSourceFile(join(packageRoot, "lib/types/additions.d.ts"))!;
const sections = [
  HEADER,
  ...modules,
  `# Additions to the standard library\n${printer.printFile(additions).trim()}`,
  ["# Commands", ...commands].join("\n"),
];
const report = `${sections.join("\n\n")}\n`;

if (!process.argv.includes("--check")) {
  writeFileSync(REPORT, report);
} else {
  const [before, now] = [readFileSync(REPORT, "utf8").replaceAll("\r\n", "\n"), report];
  if (before !== now) {
    const onlyIn = (text: string, other: string, sign: string): string[] => {
      const known = new Set(other.split("\n"));
      return text.split("\n").flatMap((line) => (known.has(line) ? [] : `${sign} ${line}`));
    };
    console.error([...onlyIn(before, now, "-"), ...onlyIn(now, before, "+")].join("\n"));
    console.error('The public API has changed. If no program breaks, run "npm run api".');
    process.exitCode = 1;
  }
}
