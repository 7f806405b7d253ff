import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { setResult } from "../shared/objects.js";
import { exchange } from "./exchange.js";

export function readPageData(): void {
  setResult(exchange.job?.readData());
}

export function readResource(url: Pointer): boolean {
  const value = exchange.job?.readResource(readString(url));
  setResult(value);
  return value !== undefined;
}
