import type { AppOptions, BuiltApp } from "../compiler/build-app.js";
import type { AppConfig } from "../vite/app-config.js";
import { hydrationOf, type Hydration } from "../vite/page-script.js";

export interface BothSides {
  server: BuiltApp;
  /** It has the warnings of both. */
  browser: BuiltApp;
  hydrate: Hydration;
}

/** Builds an entry for a server and a browser. They change together, or a page could not be adopted. */
export async function compileBothSides(config: AppConfig, options: AppOptions): Promise<BothSides> {
  const server = await config.compile({ ...options, target: "server", constants: undefined });
  const hydrate = hydrationOf(server, config.values);
  const live = await config.compile({ ...options, hydrate });
  const warnings = [...new Set([...live.warnings, ...server.warnings])];
  return { server, browser: { ...live, warnings }, hydrate };
}
