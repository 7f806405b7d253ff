// The server behind `mote-dom dev`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createServer, type Connect, type Plugin, type ViteDevServer } from "vite";
import { decodePart } from "../../glue/shared/route-addresses.js";
import { findEntry, requirePage } from "../vite/app-entry.js";
import type { DevOptions } from "./options.js";
import { explainListening, serverOptions } from "./listening.js";
import { baseConfig, plainLogger } from "../vite/vite-setup.js";
import { AppConfig } from "../vite/app-config.js";
import { findBase } from "../prerender/base.js";
import { assemblyModuleId } from "../vite/assembly-modules.js";
import { appPlugins } from "../vite/plugins.js";
import { Reloader } from "../reload/reloader.js";
import { heldMessages } from "./held-messages.js";
import { RenderedPages } from "./rendered-pages.js";
import { HTML_TYPE, answerFavicon, wantsPage } from "./requests.js";

export interface DevServer {
  server: ViteDevServer;
  /** Only if pages are rendered on the server. */
  pages?: RenderedPages;
}

/**
 * Starts to listen, and compiles the app once, so that the compiler is warm for the first edit. With
 * `isBehindHost`, pages come from another server, so their URLs have to name this one.
 */
export async function createDevServer(
  root: string,
  options: DevOptions,
  isBehindHost = false,
): Promise<DevServer> {
  requirePage(root);
  const entry = findEntry(root);
  const config = await new AppConfig(root, options.mode, true).load();
  const reloader = new Reloader(() => config);
  const pages = options.rendering && new RenderedPages(config, entry, reloader);

  const server = await createServer({
    ...baseConfig(root, options.mode),
    logLevel: "info",
    customLogger: plainLogger("info"),
    appType: pages ? "custom" : "mpa",
    server: { ...serverOptions(options), forwardConsole: false },
    plugins: [
      followBase(config),
      heldMessages(),
      pages?.plugins ?? historyFallback(root),
      appPlugins({ debug: true, config: () => config, compile: pages?.compile, reloader }),
    ],
  });
  await explainListening(options, () => server.listen());
  if (isBehindHost) server.config.server.origin = new URL(server.resolvedUrls!.local[0]).origin;
  await server.environments.client.warmupRequest(assemblyModuleId(entry));
  return { server, pages };
}

/** Vite cannot change its base while it runs. */
function followBase(config: AppConfig): Plugin {
  let base = "/";
  function currentBase(): string {
    try {
      return findBase(config.values, join(config.root, "index.html"));
    } catch {
      // A page that cannot be decoded is reported when it is asked for.
      return base;
    }
  }
  return {
    name: "mote:base",
    config: () => ({ base: (base = currentBase()) }),
    configureServer(server) {
      if (base !== "/") server.middlewares.use(answerFavicon);
      server.middlewares.use((request, response, next) => {
        if (!wantsPage(request) || currentBase() === base) return next();
        // The connection does not outlive the restart, so the page finds its own way back.
        const address = request.url!.startsWith(base) ? request.url!.slice(base.length) : "";
        const target = JSON.stringify(currentBase() + address.replace(/^[/\\]+/, ""));
        response.writeHead(503, { "content-type": HTML_TYPE });
        response.end(movingPage(target.replaceAll("<", "\\u003c")), () => void server.restart());
      });
      return () => void server.middlewares.use(answerFavicon);
    },
  };
}

function movingPage(target: string): string {
  return `<!doctype html><title>Restarting</title><p>The base has changed.</p><script>
setInterval(() => fetch(${target}).then((r) => r.status != 503 && location.replace(${target}), () => {}), 200);
</script>`;
}

/** Gives index.html for the routes of a router in History mode. */
function historyFallback(root: string): Plugin {
  const fallBack: Connect.NextHandleFunction = (request, _response, next) => {
    const path = decodePart(request.url!.split("?")[0]);
    const isFile = path.endsWith(".html") && existsSync(join(root, path));
    if (!isFile && wantsPage(request)) request.url = "/index.html";
    next();
  };
  return {
    name: "mote:history",
    configureServer: (server) => () => void server.middlewares.use(fallBack),
  };
}
