import { BuildError } from "./build-error.js";
import { readTextFile } from "./text-file.js";

/** `name` is what a message calls the file. */
export function readJSONFile(file: string, name = file): unknown {
  const text = readTextFile(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new BuildError(`${name} is not valid JSON: ${(error as Error).message}`);
  }
}
