import { chmodSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { findBrowser } from "../../tools/testing/find-browser.js";
import { tempFolder } from "../support/index.js";

afterEach(() => vi.unstubAllEnvs());

const playwright = { executablePath: () => "" };

test("MOTE_BROWSER names the browser, and must be a program", () => {
  vi.stubEnv("MOTE_BROWSER", process.execPath);
  expect(findBrowser(playwright)).toBe(process.execPath);
  vi.stubEnv("MOTE_BROWSER", "/no/such/browser");
  expect(() => findBrowser(playwright)).toThrow('MOTE_BROWSER is "/no/such/browser"');
});

test("a browser on PATH comes first, if it can be run", () => {
  const folder = tempFolder({ chromium: "", "google-chrome": "" });
  chmodSync(join(folder, "google-chrome"), 0o755);
  vi.stubEnv("MOTE_BROWSER", "");
  vi.stubEnv("PATH", folder);
  expect(findBrowser(playwright)).toBe(join(folder, "google-chrome"));
});
