// `dev --server` and `dev --prerender`: each page is rendered when it is asked for.
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import type { Connect, Plugin, ViteDevServer } from "vite";
import { isMarkupFile } from "../files/markup-name.js";
import { loadAssets } from "../../glue/server/app/assets.js";
import { createApp, type BuiltPage } from "../../glue/server/app/create-app.js";
import { send } from "../../glue/server/app/index.js";
import type { AppOptions, RenderOptions, ServerApp } from "../../glue/server/app/types.js";
import { entryAt } from "../vite/app-entry.js";
import type { BuiltApp } from "../compiler/build-app.js";
import { BuildError } from "../files/build-error.js";
import { readTextFile } from "../files/text-file.js";
import type { AppConfig } from "../vite/app-config.js";
import { withoutScripts } from "../files/html.js";
import { assemblyModuleId, isAssemblyScript, type Compile } from "../vite/assembly-modules.js";
import type { Hydration } from "../vite/page-script.js";
import { serverModule } from "../vite/server-module.js";
import { compileBothSides } from "./both-sides.js";
import { problemText, type Problem } from "../reload/overlay.js";
import type { Reloader } from "../reload/reloader.js";
import { importAfresh, transformPage } from "./page-loading.js";
import { pageInputs, urlOf, wantsPage } from "./requests.js";
import { problemResponse, serverProblem } from "./server-problems.js";

export class RenderedPages {
  /** The app as it was last prepared. */
  app?: ServerApp;
  options: AppOptions = {};

  private server!: ViteDevServer;
  private built?: BuiltApp;
  private hydrate: Hydration = "page";
  private prepared?: Promise<void>;
  private failure?: Problem;
  private trap: unknown;
  private readonly id: string;

  constructor(
    private readonly config: AppConfig,
    private readonly entry: string,
    private readonly reloader: Reloader,
  ) {
    this.id = assemblyModuleId(entry);
    reloader.beforeReload = () => this.prepare();
  }

  readonly compile: Compile = async (options) => {
    if (options.target !== "browser" || assemblyModuleId(options.entry) !== this.id) {
      return this.config.compile(options);
    }
    const { server, browser, hydrate } = await compileBothSides(this.config, options);
    this.built = server;
    this.hydrate = hydrate;
    this.prepared = undefined;
    return browser;
  };

  get plugins(): Plugin[] {
    const pages: Plugin = {
      name: "mote:pages",
      configureServer: (server) => {
        this.server = server;
        this.prepared = undefined;
        // index.html and the app's JavaScript are part of a page as well.
        server.watcher.on("all", () => (this.prepared = undefined));
        return () =>
          void server.middlewares.use((request, response, next) => {
            if (wantsPage(request)) this.answer(request, response).catch(next);
            else next();
          });
      },
      // Another server renders without waiting, so all must be ready before Vite reloads a page.
      hotUpdate: async ({ file, server }) => {
        const isOwn =
          file.endsWith(".css") || isMarkupFile(file) || isAssemblyScript(file, this.config.root);
        if (server.config.server.origin && !isOwn) await this.prepare();
      },
    };
    const onServer: Plugin = {
      ...serverModule(this.id, () => this.built),
      applyToEnvironment: ({ name }) => name === "ssr",
      // Vite reloads pages only for scripts that a browser has loaded.
      hotUpdate({ file, modules, server }) {
        const { moduleGraph, hot } = server.environments.client;
        if (modules.length && !moduleGraph.getModulesByFile(file)?.size) {
          hot.send({ type: "full-reload", path: "*" });
        }
        return [];
      },
    };
    return [pages, onServer];
  }

  /** Loads the last build that succeeded, unless nothing has changed. */
  prepare(): Promise<void> {
    return (this.prepared ??= this.load().then(
      () => (this.failure = undefined),
      (error: unknown) => void (this.failure = this.report(error)),
    ));
  }

  /** Like a built app's `render`, but a failure gives a page that shows it. */
  render(url: string | URL | Request, options?: RenderOptions): Response {
    const problem = this.obstacle;
    if (problem) return this.problemResponse(problem);
    const response = this.app!.render(url, options);
    return response.status === 500 ? this.problemResponse(this.report(this.trap)) : response;
  }

  /** Throws while there is no app that works. */
  requireApp(): ServerApp {
    const problem = this.obstacle;
    if (problem) throw new BuildError(problemText(problem));
    return this.app!;
  }

  /** A compile error is no obstacle while there is an earlier build. */
  private get obstacle(): Problem | undefined {
    return this.failure ?? (this.app ? undefined : this.reloader.problem);
  }

  private async answer(request: Connect.IncomingMessage, target: ServerResponse): Promise<void> {
    const { config, environments } = this.server;
    await environments.client.warmupRequest(this.id);
    await this.reloader.refresh();
    await this.prepare();
    const url = urlOf(request);
    const response = await pageInputs(this.config, config.base, url).then(
      (inputs) => this.render(url, inputs),
      (error: unknown) => this.problemResponse(this.report(error)),
    );
    await send(response, target);
  }

  private async load(): Promise<void> {
    if (!this.built) return;
    const module = await importAfresh(this.server.environments.ssr, this.id);
    const app = createApp(module, await this.readPage(), {
      ...this.options,
      onError: (error, url) => {
        this.trap = error;
        this.options.onError?.(error, url);
      },
    });
    const { publicDir, base, server } = this.server.config;
    this.app = server.origin ? { ...app, asset: await loadAssets(publicDir, base) } : app;
  }

  private async readPage(): Promise<BuiltPage> {
    const { root } = this.config;
    const { origin } = this.server.config.server;
    const transform = async (html: string): Promise<string> =>
      withOrigin(await transformPage(this.server, html), origin);
    const source = readTextFile(join(root, "index.html"));
    if (this.hydrate === "page") return { html: await transform(source) };
    const still = withoutScripts(source, (src) => entryAt(root, src) === this.entry);
    return { staticHtml: await transform(still), html: await transform(source) };
  }

  private report(error: unknown): Problem {
    const problem = serverProblem(error, this.config.root, this.reloader.sources);
    this.server.config.logger.error(problemText(problem), { timestamp: true });
    return problem;
  }

  private problemResponse(problem: Problem): Response {
    return problemResponse(problem, this.server.config);
  }
}

/** Sends the requests for a page's files to the dev server. */
function withOrigin(html: string, origin = ""): string {
  return html.replace(
    /(?<=<\w+\s(?:[^<>]*\s)?src="|<link\s(?:[^<>]*\s)?href=")(?=\/[^/])/g,
    origin,
  );
}
