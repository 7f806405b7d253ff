import { defineConfig } from "mote-dom/config";

export default defineConfig({
  // Links lead to every other page.
  prerender: { routes: ["/latest"] },
});
