import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { result, setResult } from "../shared/objects.js";

export function readHash(): void {
  setResult(location.hash);
}

/** A `hashchange` event that a script made may have no URL. */
export function hashOfResult(): void {
  setResult(new URL((result as string) || location.href).hash);
}

export function writeHash(hash: Pointer): void {
  location.hash = readString(hash);
}
