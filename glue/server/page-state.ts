// Under plain Node nothing was passed. page/passed.ts has these for a server.
import { setResult } from "../shared/objects.js";

export function readPageData(): void {
  setResult(undefined);
}

export function readResource(): boolean {
  return false;
}
