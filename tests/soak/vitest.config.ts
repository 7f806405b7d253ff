import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import plain from "../../vitest.config.js";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...plain.test,
    include: ["tests/soak/*.test.ts"],
    env: { MOTE_FULL_SOAK: "1" },
    testTimeout: 900_000,
  },
});
