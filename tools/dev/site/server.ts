// The server behind `mote-dom dev` in a site's folder.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createServer, type Plugin, type ViteDevServer } from "vite";
import { listenerFor } from "../../../glue/server/site/node/listener.js";
import { createSockets } from "../../../glue/server/site/node/sockets.js";
import type { Site } from "../../../glue/server/site/site.js";
import type { DevOptions } from "../options.js";
import { holdMessages } from "../held-messages.js";
import { explainListening, serverOptions } from "../listening.js";
import { baseConfig, plainLogger } from "../../vite/vite-setup.js";
import { AppConfig } from "../../vite/app-config.js";
import { findBase } from "../../prerender/base.js";
import { serverBlocks, serverConstants } from "../../site/server-blocks.js";
import { appPlugins } from "../../vite/plugins.js";
import { problemText } from "../../reload/overlay.js";
import { Reloader } from "../../reload/reloader.js";
import { problemResponse, serverProblem } from "../server-problems.js";
import { RunningSite } from "./running-site.js";
import { DevViews } from "./views.js";
import { isForVite } from "./vite-requests.js";

/** Lets an editor finish writing, in milliseconds. */
const SETTLE_TIME = 50;

/** The code with which a WebSocket says that its server restarts. */
const RESTARTING = 1012;

class DevSite {
  readonly reloader = new Reloader(() => this.config);
  readonly views: DevViews;
  private server!: ViteDevServer;
  private running?: RunningSite;
  private readonly sockets = createSockets(() => this.current(), {
    onError: (error) => void this.report(error),
  });

  constructor(private readonly config: AppConfig) {
    this.views = new DevViews(config, this.reloader);
    this.reloader.beforeReload = async () => this.restart();
  }

  get plugin(): Plugin {
    return {
      name: "mote:site",
      enforce: "pre",
      configureServer: (server) => this.attach(server),
      load: (id, options) => {
        const [file] = id.split("?");
        if (options?.ssr && !file.includes("\0") && existsSync(file)) this.running?.uses(file);
        return null;
      },
      closeBundle: () => this.running?.close(),
    };
  }

  /** Catches up with what is on disk. */
  async current(): Promise<Site> {
    await this.reloader.refresh();
    if (this.running?.isStale) this.reload();
    if (!this.running) this.restart();
    return this.running!.site;
  }

  report(error: unknown): Response {
    const { config } = this.server;
    const problem = serverProblem(error, config.root, this.reloader.sources);
    config.logger.error(problemText(problem), { timestamp: true });
    return problemResponse(problem, config);
  }

  private restart(): void {
    void this.sockets.closeAll(RESTARTING);
    const onError = (error: unknown): Response => this.report(error);
    this.running = new RunningSite(this.server, this.config, this.views, onError, this.running);
  }

  private reload(): void {
    this.restart();
    this.server.environments.client.hot.send({ type: "full-reload", path: "*" });
  }

  private attach(server: ViteDevServer): void {
    this.server = server;
    const look = async (): Promise<void> => {
      await this.reloader.refresh();
      // A page that does not compile stays as it is, under its overlay.
      if (this.running?.isStale && !this.reloader.problem) this.reload();
    };
    const timer = setTimeout(() => void look(), SETTLE_TIME).unref();
    server.watcher.on("all", () => timer.refresh());

    const dropHeld = holdMessages(server);
    const answer = listenerFor(
      (request, connection) =>
        this.current().then(
          (site) => {
            if (request.headers.get("accept")?.includes("text/html")) dropHeld();
            return site.fetch(request, connection);
          },
          (error: unknown) => this.report(error),
        ),
      (error) => void this.report(error),
    );
    server.middlewares.use((request, response, next) => {
      if (isForVite(server, request)) next();
      else void answer(request, response);
    });
    server.httpServer!.on("upgrade", (request, socket, head) => {
      const isVites = /^vite-/.test(request.headers["sec-websocket-protocol"] ?? "");
      if (!isVites) this.sockets.upgrade(request, socket, head);
    });
  }
}

export async function createSiteServer(root: string, options: DevOptions): Promise<ViteDevServer> {
  const config = await new AppConfig(root, options.mode, true).load();
  const site = new DevSite(config);
  const { reloader, views } = site;
  const server = await createServer({
    ...baseConfig(root, options.mode),
    base: findBase(config.values, join(root, "index.html")),
    logLevel: "info",
    customLogger: plainLogger("info"),
    appType: "custom",
    // Vite's own would answer the OPTIONS requests of endpoints.
    server: { ...serverOptions(options), forwardConsole: false, cors: false },
    optimizeDeps: { entries: [] },
    plugins: [
      site.plugin,
      views.plugins,
      serverBlocks(),
      serverConstants(() => config),
      appPlugins({ debug: true, config: () => config, compile: views.compile, reloader }),
    ],
  });
  await explainListening(options, () => server.listen());
  process.on("unhandledRejection", (error) => void site.report(error));
  await site.current().catch((error: unknown) => site.report(error));
  return server;
}
