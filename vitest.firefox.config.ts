import { defineConfig } from "vitest/config";
import { findPageTests } from "./tests/support/page-tests.js";
import plain from "./vitest.config.js";

/** Their subject is a tool and not the page, and their builds are not cached. */
const TOOL_TESTS = [
  "tests/build/{build-command,package,server-build,vite-plugin}.test.ts",
  "tests/{create,dev}/**",
  "tests/interop/building.test.ts",
  "tests/islands/build.test.ts",
  "tests/markup/dev.test.ts",
  "tests/prerender/crawl.test.ts",
  "tests/site/{build,dev}.test.ts",
];

export default defineConfig({
  test: {
    ...plain.test,
    include: findPageTests(),
    exclude: [...plain.test!.exclude!, ...TOOL_TESTS],
    env: { MOTE_TEST_ENGINE: "firefox", MOTE_TEST_MODES: process.env.MOTE_TEST_MODES || "release" },
  },
});
