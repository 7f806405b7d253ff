// Finds the programs that are installed on this machine.
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Where a shell would look for `command`. */
export function onPath(command: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => [join(folder, command), join(folder, `${command}.exe`)]);
}

/** The program that an environment variable gives, by its path or its name. Throws if it is none. */
export function programSetIn(variable: string): string | undefined {
  const setting = process.env[variable];
  if (!setting) return undefined;
  const found = [setting, ...onPath(setting)].find(isProgram);
  if (!found) throw new Error(`${variable} is "${setting}", which is not a program.`);
  return found;
}
