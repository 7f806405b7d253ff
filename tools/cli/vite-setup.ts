import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { createLogger, createRunnableDevEnvironment, resolveConfig } from "vite";
import type { BuildEnvironmentOptions, InlineConfig, Logger, Plugin } from "vite";
import { BuildError } from "../compiler/build-error.js";
import { packageRoot } from "../package-root.js";
import { mote } from "../vite/index.js";

/** The Vite settings that every command shares. */
export function baseConfig(root: string): InlineConfig {
  return {
    root,
    configFile: false,
    tsconfig: join(packageRoot, "tsconfig.vite.json"),
    customLogger: quietLogger(),
    logLevel: "warn",
  };
}

/** How every build for a browser is bundled. */
export function browserBuildOptions(debug: boolean): BuildEnvironmentOptions {
  return {
    reportCompressedSize: false,
    minify: !debug && "terser",
    cssMinify: !debug,
    terserOptions: { ecma: 2020, compress: { passes: 2 } },
    rolldownOptions: { checks: { pluginTimings: false } },
  };
}

/** Runs a TypeScript module in this process. The AssemblyScript it imports is built for Node. */
export async function importScript(
  root: string,
  file: string,
  debug: boolean,
): Promise<Record<string, unknown>> {
  const plugins = [ownConfigModule(), mote({ debug })];
  const config = await resolveConfig({ ...baseConfig(root), plugins }, "serve");
  const environment = createRunnableDevEnvironment("ssr", config, {
    hot: false,
    runnerOptions: { hmr: false },
  });
  await environment.init();
  // The environment stays open, as the script may import more later. It keeps no process alive.
  try {
    return await environment.runner.import(file);
  } catch (error) {
    // The runner passes on a copy of an error that came from loading a module.
    const { name, message } = Object(error) as Partial<Error>;
    throw name === "BuildError" && message ? new BuildError(message) : error;
  }
}

/** The command may be running from somewhere other than the app's node_modules. */
function ownConfigModule(): Plugin {
  const alias = { "mote-dom/config": join(packageRoot, "lib/tools/config/index.js") };
  return { name: "mote:config-module", config: () => ({ resolve: { alias } }) };
}

/** Shows only warnings. Errors are thrown too, and are printed once, from there. */
function quietLogger(): Logger {
  const logger = createLogger("warn", { allowClearScreen: false });
  logger.error = () => undefined;
  return logger;
}

/** Digs the messages out of the error that the bundler wraps them in. */
export function unwrapBundlerError(error: unknown): unknown {
  const { errors } = error as { errors?: Error[] };
  if (!errors?.length) return error;
  const texts = errors.map(({ message }) => stripVTControlCharacters(message).trim());
  return new BuildError([...new Set(texts)].join("\n\n"));
}
