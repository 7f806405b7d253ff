#!/usr/bin/env node
import { BuildError } from "../files/build-error.js";
import { parseCommandLine } from "./command-line.js";
import { helpText } from "./help.js";
import { settleColour } from "../vite/terminal.js";

async function main(): Promise<void> {
  settleColour();
  const command = parseCommandLine(process.argv.slice(2));
  // The commands load on demand: the compiler takes a second to start, and --help should not.
  switch (command.name) {
    case "help":
      return console.log(helpText(command.command));
    case "version": {
      const { manifest } = await import("../create/manifest.js");
      return console.log(manifest.version);
    }
    case "create": {
      const { create } = await import("../create/index.js");
      return create(command.folder, command.site ? "site" : "app");
    }
    case "compile": {
      const { printCompiled } = await import("./compile.js");
      return printCompiled(process.cwd(), command.file);
    }
    case "password": {
      const { setPassword } = await import("./password.js");
      return setPassword(process.cwd(), command.user, command.users);
    }
    case "dev": {
      const { dev } = await import("./dev.js");
      return dev(process.cwd(), command);
    }
    case "preview": {
      const { preview } = await import("./preview.js");
      return preview(process.cwd(), command);
    }
    case "build": {
      const { build } = await import("./build.js");
      await build(process.cwd(), command);
      // The configuration or the app's JavaScript may have left a timer or a connection open.
      return void process.stdout.write("", () => process.stderr.write("", () => process.exit()));
    }
    case "render": {
      const { renderRequest } = await import("../site/render.js");
      const status = await renderRequest(process.cwd(), command);
      return void process.stderr.write("", () => process.exit(status < 400 ? 0 : 1));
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
