#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BuildError } from "../compiler/build-error.js";
import { packageRoot } from "../package-root.js";
import { HELP, parseCommandLine } from "./command-line.js";

async function main(): Promise<void> {
  const command = parseCommandLine(process.argv.slice(2));
  // The commands load on demand: the compiler takes a second to start, and --help should not.
  switch (command.name) {
    case "help":
      return console.log(HELP);
    case "version": {
      const manifest = readFileSync(join(packageRoot, "package.json"), "utf8");
      return console.log((JSON.parse(manifest) as { version: string }).version);
    }
    case "build": {
      const { build } = await import("./build.js");
      return build(process.cwd(), command);
    }
    case "run": {
      const { run } = await import("./run.js");
      return run(process.cwd(), command);
    }
  }
}

try {
  await main();
} catch (error) {
  console.error(error instanceof BuildError ? error.message : error);
  process.exit(1);
}
