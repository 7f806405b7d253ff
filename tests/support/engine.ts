import type { TestContext } from "vitest";

/** Whether pages open in Firefox, as under `npm run test:firefox`, and not in Chromium. */
export const inFirefox = process.env.MOTE_TEST_ENGINE == "firefox";

/** Skips the running test in Firefox. `need` is what only Chromium's driver offers. */
export function needsChromium({ skip }: TestContext, need: string): void {
  skip(inFirefox, `Firefox's driver lacks ${need}`);
}

/** Errors that Chromium itself prints about a failed request. Firefox's are left out. */
export function networkNotices<Notice>(...notices: Notice[]): Notice[] {
  return inFirefox ? [] : notices;
}
