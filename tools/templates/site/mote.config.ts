import { defineConfig } from "mote-dom/config";

export default defineConfig({
  // A build fails if the wasm and script of a page grow past this.
  budget: "500 KB",
});
