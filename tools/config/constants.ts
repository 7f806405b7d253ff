// Works out the build-time constants of a mode.
import { BuildError } from "../files/build-error.js";
import type { Constants, Mode, MoteConfig } from "./index.js";
import { MODES } from "./modes.js";
import { nearest } from "../files/nearest.js";

export interface Constant {
  name: string;
  /** The same in every mode, so that code which compiles in one compiles in all. */
  type: "string" | "bool" | "i32" | "f64";
  value: Constants[string];
}

/** The constant that every app has. */
export const MODE_CONSTANT = "MODE";

function valuesOf({ constants, modes }: MoteConfig, mode: Mode): Map<string, Constants[string]> {
  return new Map(Object.entries({ ...constants, ...modes?.[mode]?.constants }));
}

/** Throws if any mode, even another than this one, lacks a constant or disagrees on its type. */
export function resolveConstants(config: MoteConfig, mode: Mode, file: string): Constant[] {
  const tables = MODES.map((each) => valuesOf(config, each));
  const names = [...new Set(tables.flatMap((table) => [...table.keys()]))].sort();
  const constants = names.map((name): Constant => {
    const subject = `The constant ${name} in ${file}`;
    const lacking = tables.findIndex((table) => !table.has(name));
    if (lacking >= 0) {
      const other = nearest(name, [...tables[lacking].keys()]);
      throw new BuildError(
        `${subject} has no value in ${MODES[lacking]}. Give it one there, or a default in "constants".` +
          (other ? ` Did you mean ${other}?` : ""),
      );
    }
    const values = tables.map((table) => table.get(name)!);
    const odd = values.findIndex((value) => typeof value !== typeof values[0]);
    if (odd >= 0) {
      throw new BuildError(
        `${subject} is a ${typeof values[0]} in ${MODES[0]}, but a ${typeof values[odd]} in ${MODES[odd]}.`,
      );
    }
    return { name, type: typeOf(values), value: values[MODES.indexOf(mode)] };
  });
  return [{ name: MODE_CONSTANT, type: "string", value: mode }, ...constants];
}

function typeOf(values: Constants[string][]): Constant["type"] {
  if (typeof values[0] === "string") return "string";
  if (typeof values[0] === "boolean") return "bool";
  return values.every((value) => Object.is(value, (value as number) | 0)) ? "i32" : "f64";
}
