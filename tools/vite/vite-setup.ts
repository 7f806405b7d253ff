import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { createLogger, createRunnableDevEnvironment, resolveConfig } from "vite";
import type { BuildEnvironmentOptions, InlineConfig, LogLevel, Logger, Plugin } from "vite";
import { BuildError } from "../files/build-error.js";
import type { Mode } from "../config/index.js";
import { packageRoot } from "../package-root.js";
import { assemblyModules, type Compile } from "./assembly-modules.js";
import { pageDefaults } from "./page-defaults.js";
import { isStyled } from "./terminal.js";

export interface ScriptOptions {
  debug: boolean;
  mode?: Mode;
  compile?: Compile;
  /** Hears of each file that the script is made from, even if it then fails. */
  onRead?: (file: string) => void;
}

/** The Vite settings that every command shares. */
export function baseConfig(root: string, mode?: Mode): InlineConfig {
  return {
    root,
    mode,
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
  { debug, mode, compile, onRead }: ScriptOptions,
): Promise<Record<string, unknown>> {
  const plugins = [ownConfigModule(), pageDefaults(debug), assemblyModules({ debug, compile })];
  const config = await resolveConfig({ ...baseConfig(root, mode), plugins }, "serve");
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
  } finally {
    for (const read of environment.moduleGraph.fileToModulesMap.keys()) onRead?.(read);
  }
}

/** The command may be running from somewhere other than the app's node_modules. */
function ownConfigModule(): Plugin {
  const alias = { "mote-dom/config": join(packageRoot, "lib/tools/config/index.js") };
  return { name: "mote:config-module", config: () => ({ resolve: { alias } }) };
}

/** Never clears the screen, and in a pipe drops the colours that the bundler always adds. */
export function plainLogger(level: LogLevel): Logger {
  const logger = createLogger(level, { allowClearScreen: false, prefix: "[mote]" });
  if (isStyled()) return logger;
  for (const method of ["info", "warn", "warnOnce", "error"] as const) {
    const log = logger[method].bind(logger);
    logger[method] = (text, options) => log(stripVTControlCharacters(text), options);
  }
  return logger;
}

/** Shows only warnings. Errors are thrown too, and are printed once, from there. */
function quietLogger(): Logger {
  const logger = plainLogger("warn");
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
