import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // Those need system packages, and `npm run test:services` runs them.
    exclude: [...configDefaults.exclude, "tests/real-services/**"],
    globalSetup: "tests/support/global-setup.ts",
    // Each worker keeps one warm compiler and one browser for all of its files.
    isolate: false,
    maxWorkers: 2,
    // These only end a hang: a release build on a busy machine takes many seconds.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
