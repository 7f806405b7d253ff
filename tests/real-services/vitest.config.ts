import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import plain from "../../vitest.config.js";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: { ...plain.test, include: ["tests/real-services/**/*.test.ts"], exclude: [] },
});
