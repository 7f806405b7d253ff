import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { createLogger, type InlineConfig, type Logger } from "vite";
import { BuildError } from "../compiler/build-error.js";
import { packageRoot } from "../package-root.js";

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
