import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { createLogger } from "vite";
import type { BuildEnvironmentOptions, InlineConfig, LogLevel, Logger } from "vite";
import { BuildError } from "../files/build-error.js";
import type { Mode } from "../config/index.js";
import { packageRoot } from "../package-root.js";
import { isStyled } from "./terminal.js";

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
