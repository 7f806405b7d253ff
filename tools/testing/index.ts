// This is `mote-dom/testing`. Everything here is public.
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";
import { closeBrowser, sharedBrowser } from "./browser.js";
import { mountFile } from "./mount.js";
import type { MountOptions, MountedApp, Queries } from "./types.js";

export type { MountOptions, MountedApp, Queries };

/**
 * Shows an export of an AssemblyScript file in a fresh page: a `Component` class, or a function
 * that returns a node. `file` is a path from the test file. A `.mote` file's one argument is its props.
 */
export function mount(
  file: string | URL,
  component: string,
  ...args: unknown[]
): Promise<MountedApp>;
/**
 * Runs an AssemblyScript file, or an HTML page that loads one, in a fresh page. `file` is a path
 * from the test file.
 */
export function mount(file: string | URL, options?: MountOptions): Promise<MountedApp>;
export async function mount(
  file: string | URL,
  how: string | MountOptions = {},
  ...args: unknown[]
): Promise<MountedApp> {
  const from = dirname(expect.getState().testPath ?? resolve("test"));
  const path = file instanceof URL ? fileURLToPath(file) : resolve(from, file);
  return mountFile(path, typeof how === "string" ? { component: how, args } : how);
}

try {
  afterAll(closeBrowser);
  // Starting here keeps the wait out of the first test's time limit.
  await sharedBrowser();
} catch {
  // A mount meets the same failure, and reports it. The browser also ends with this process.
}
