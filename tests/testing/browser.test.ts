import { afterEach, expect, test, vi } from "vitest";
import { findBrowser } from "../../tools/testing/find-browser.js";

afterEach(() => vi.unstubAllEnvs());

const playwright = { executablePath: () => "" };

test("MOTE_BROWSER names the browser, and must be a program", () => {
  vi.stubEnv("MOTE_BROWSER", process.execPath);
  expect(findBrowser(playwright)).toBe(process.execPath);
  vi.stubEnv("MOTE_BROWSER", "/no/such/browser");
  expect(() => findBrowser(playwright)).toThrow('MOTE_BROWSER is "/no/such/browser"');
});
