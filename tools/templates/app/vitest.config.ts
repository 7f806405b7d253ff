import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The first mount compiles the app.
    testTimeout: 60_000,
    // Tests do not import AssemblyScript, so watch mode has to be told about it.
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, "**/assembly/**"],
  },
});
