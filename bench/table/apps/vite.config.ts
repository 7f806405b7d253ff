import { basename } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig, type UserConfig } from "vite";
import solid from "vite-plugin-solid";

const FRAMEWORKS: Record<string, () => UserConfig> = {
  solid: () => ({ plugins: [solid()] }),
  svelte: () => ({ plugins: [svelte({ configFile: false })] }),
  preact: () => ({ esbuild: { jsx: "automatic", jsxImportSource: "preact" } }),
};

// Builds the JavaScript entry in the working folder, minified as `mote-dom build` minifies.
// This is Vite 7, because Vite 8's bundler leaves unused code in Solid and Svelte.
export default defineConfig({
  ...FRAMEWORKS[basename(process.cwd())]?.(),
  base: "./",
  build: {
    target: "esnext",
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    minify: "terser",
    terserOptions: { ecma: 2020, compress: { passes: 2 } },
  },
});
