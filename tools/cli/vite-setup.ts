import { stripVTControlCharacters } from "node:util";
import { createLogger, type InlineConfig, type Logger } from "vite";
import { BuildError } from "../compiler/build-error.js";

/** The Vite settings that every command shares. */
export function baseConfig(root: string): InlineConfig {
  return {
    root,
    configFile: false,
    customLogger: quietLogger(),
    logLevel: "warn",
  };
}

/** Shows warnings and Mote's own lines. Errors are thrown too, and are printed once, from there. */
function quietLogger(): Logger {
  const logger = createLogger("warn", { allowClearScreen: false });
  logger.error = () => undefined;
  logger.info = (message) => console.log(message);
  return logger;
}

/** Digs the messages out of the error that the bundler wraps them in. */
export function unwrapBundlerError(error: unknown): unknown {
  const { errors } = error as { errors?: Error[] };
  if (!errors?.length) return error;
  const texts = errors.map(({ message }) => stripVTControlCharacters(message).trim());
  return new BuildError([...new Set(texts)].join("\n\n"));
}
