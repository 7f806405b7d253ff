import { BuildError } from "../files/build-error.js";
import type { Mode } from "./index.js";
import { nearest } from "../files/nearest.js";

export const MODES: readonly Mode[] = ["development", "staging", "production"];

export function isMode(name: string): name is Mode {
  return MODES.includes(name as Mode);
}

/** Throws, naming the nearest mode, unless `name` is one. */
export function parseMode(name: string): Mode {
  if (isMode(name)) return name;
  const best = nearest(name, MODES) ?? MODES.find((mode) => mode.startsWith(name.slice(0, 4)));
  const advice = best ? `Did you mean ${best}?` : `The modes are ${MODES.join(", ")}.`;
  throw new BuildError(`Unknown mode "${name}". ${advice}`);
}
