import { Fault } from "../shared/fault-catalogue.js";
import { report } from "../shared/faults.js";
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { setResult } from "../shared/objects.js";

/** Where storage is disabled, even reading `localStorage` throws, or gives null. */
function useStorage(keyPointer: Pointer, action: (key: string) => void): boolean {
  const key = readString(keyPointer);
  try {
    action(key);
    return true;
  } catch (error) {
    report(Fault.Storage, key, `${error}`);
    return false;
  }
}

export function readStored(key: Pointer): void {
  setResult(null);
  useStorage(key, (name) => setResult(localStorage.getItem(name)));
}

export function writeStored(key: Pointer, text: Pointer): boolean {
  return useStorage(key, (name) => localStorage.setItem(name, readString(text)));
}

export function removeStored(key: Pointer): boolean {
  return useStorage(key, (name) => localStorage.removeItem(name));
}
