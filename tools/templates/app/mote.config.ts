import { defineConfig } from "mote-dom/config";

export default defineConfig({
  // A build fails if its wasm and script together grow past this.
  budget: "500 KB",
});
