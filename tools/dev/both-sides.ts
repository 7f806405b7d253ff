import type { AppOptions, BuiltApp } from "../compiler/build-app.js";
import type { AppConfig } from "../vite/app-config.js";

export interface BothSides {
  server: BuiltApp;
  /** It has the warnings of both. */
  browser: BuiltApp;
  hydrate: "page" | "islands";
}

/** Builds an entry for a server and a browser. They change together, or a page could not be adopted. */
export async function compileBothSides(config: AppConfig, options: AppOptions): Promise<BothSides> {
  const server = await config.compile({ ...options, target: "server", constants: undefined });
  const hasIslands = config.values.islands || server.imports.includes("openIsland");
  const hydrate = hasIslands ? "islands" : "page";
  const live = await config.compile({ ...options, hydrate });
  const warnings = [...new Set([...live.warnings, ...server.warnings])];
  return { server, browser: { ...live, warnings }, hydrate };
}
