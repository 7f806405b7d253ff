import { existsSync } from "node:fs";
import { basename } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig, type UserConfig } from "vite";
import solid from "vite-plugin-solid";

const FRAMEWORKS: Record<string, () => UserConfig> = {
  solid: () => ({ plugins: [solid({ ssr: true })] }),
  svelte: () => ({ plugins: [svelte({ configFile: false })] }),
  preact: () => ({ esbuild: { jsx: "automatic", jsxImportSource: "preact" } }),
};

// Builds the entry in the working folder for a server, in production mode, as dist/main.js.
export default defineConfig({
  ...FRAMEWORKS[basename(process.cwd())](),
  define: { "process.env.NODE_ENV": '"production"' },
  ssr: { noExternal: true },
  build: { target: "esnext", ssr: existsSync("main.tsx") ? "main.tsx" : "main.ts" },
});
