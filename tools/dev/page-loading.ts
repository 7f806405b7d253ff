// Gets from Vite the two things that a server renders a page with: its module and its HTML.
import { createServerModuleRunner, type DevEnvironment, type ViteDevServer } from "vite";
import type { ModuleRunner } from "vite/module-runner";

const runners = new WeakMap<DevEnvironment, ModuleRunner>();

/** The default export of the module `id`, which is run anew with all that it imports. */
export async function importAfresh(environment: DevEnvironment, id: string): Promise<unknown> {
  // Vite's own runner would start the app again by itself, and rewrite the stacks of traps.
  const runner =
    runners.get(environment) ??
    createServerModuleRunner(environment, { hmr: false, sourcemapInterceptor: false });
  runners.set(environment, runner);
  environment.moduleGraph.invalidateAll();
  runner.clearCache();
  return (await runner.import<{ default: unknown }>(id)).default;
}

export function transformPage(server: ViteDevServer, html: string): Promise<string> {
  // The last argument makes Vite resolve relative URLs, which must work at any depth.
  return server.transformIndexHtml("/index.html", html, "/index.html");
}
