import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { commandFile } from "../../scripts/examples.js";

export interface Outcome {
  status: number;
  /** Standard output, then standard error. */
  output: string;
}

/** The test runner's settings, and those that make tools print colours into a pipe. */
const NOT_THE_USERS =
  /^(VITEST|(NODE_ENV|CI|FORCE_COLOR|NO_COLOR)$|npm_(package|lifecycle)_|npm_config_local_prefix)/;

/** The environment of a user's shell. */
export function userEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !NOT_THE_USERS.test(name)),
  );
}

/** Runs a program as it would run from a user's shell. */
export function execute(cwd: string, command: string, args: string[]): Promise<Outcome> {
  const env = userEnvironment();
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env, maxBuffer: Infinity }, (error, stdout, stderr) => {
      resolve({ status: error ? Number(error.code) || 1 : 0, output: stdout + stderr });
    });
  });
}

export function moteDom(cwd: string, ...args: string[]): Promise<Outcome> {
  return execute(cwd, process.execPath, [commandFile, ...args]);
}

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A folder outside the checkout, with an awkward name, that goes when the test ends. */
export function tempFolder(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mote café ")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}
