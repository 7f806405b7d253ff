// Lets lists, rows and branches find their regions again. assembly/flow/slot.ts is the other side.
import type { Pointer } from "../shared/instance.js";
import { readString, readValue } from "../shared/memory.js";
import { isHydrating } from "./hydration.js";
import { takeMatch } from "./matching.js";
import { findParent } from "./parents.js";
import { regionOf } from "./regions.js";

export function matchRegion(kind: number, key: Pointer): Pointer {
  return takeMatch(kind, readValue(key))?._mount ?? 0;
}

export function labelRegion(mount: Pointer, kind: number, key: Pointer): void {
  const region = regionOf(mount);
  if (!region) return;
  region._tag = kind;
  region._key = readValue(key);
}

export function hasParent(id: Pointer): boolean {
  // It may be one of the server's elements that the walk has yet to reach.
  if (LINKED.isAdopting && isHydrating()) return false;
  return !!findParent(readString(id));
}
