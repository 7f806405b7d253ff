// Compiles after each edit, and reloads pages only if that succeeds. Vite is not told which files
// an app comes from, as it would reload first and find the error afterwards.
import { existsSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { normalizePath, type HotPayload, type ViteDevServer } from "vite";
import { BuildError } from "../files/build-error.js";
import { packageRoot } from "../package-root.js";
import { BrowserReports } from "./browser-reports.js";
import { Inputs } from "./inputs.js";
import { compileProblem, overlayPayload, problemText, type Problem } from "./overlay.js";
import { WarmBuild, asError, type Recipe } from "./warm-build.js";

/** Lets an editor finish writing, as most truncate a file first. */
const SETTLE_MS = 8;

/** Longer than the time in which the watcher drops a file's further events. */
const SECOND_LOOK_MS = 150;

interface Configuration {
  files: ReadonlySet<string>;
  load(): Promise<unknown>;
}

interface Client {
  send(payload: HotPayload): void;
}

export class Reloader {
  /** Runs after a change has been compiled, and before pages reload. */
  beforeReload?: () => Promise<void>;

  /** Runs before it looks for changes. */
  beforeUpdate?: () => void;

  /** Whether an entry is never on disk. */
  isMadeUp?: (entry: string) => boolean;

  private server?: ViteDevServer;
  private reports?: BrowserReports;
  /** By module id. */
  private readonly builds = new Map<string, WarmBuild>();
  private readonly clients = new Set<Client>();
  private readonly primed = new WeakSet<Client>();
  private configInputs = new Inputs();
  private configError?: Error;
  private work: Promise<unknown> = Promise.resolve();

  constructor(private readonly config: () => Configuration) {}

  /** False in a build, and under a test runner. */
  get isActive(): boolean {
    return !!this.server;
  }

  /** What keeps the app from being up to date. */
  get problem(): Problem | undefined {
    const errors = [this.configError, ...[...this.builds.values()].map(({ error }) => error)];
    const texts = errors.flatMap((error) => (error ? describe(error) : []));
    return texts.length ? compileProblem([...new Set(texts)].join("\n\n")) : undefined;
  }

  get sources(): string[] {
    return [...this.builds.values()].flatMap(({ inputs }) => inputs.found);
  }

  attach(server: ViteDevServer): void {
    if (server.config.server.hmr === false) return;
    this.server = server;
    this.builds.clear();
    this.clients.clear();
    this.reports = new BrowserReports(server, () => this.sources);
    this.watchConfig(new Inputs());

    const timers = [SETTLE_MS, SECOND_LOOK_MS].map((delay) =>
      setTimeout(() => this.server === server && void this.refresh(), delay).unref(),
    );
    server.watcher.on("all", () => timers.forEach((timer) => timer.refresh()));

    const { hot, moduleGraph } = server.environments.client;
    hot.on("vite:client:disconnect", (_: unknown, client) => this.clients.delete(client));
    hot.on("vite:client:connect", (_: unknown, client) => {
      this.clients.add(client);
      // Behind the builds that its page has asked for.
      void this.inTurn(() => {
        this.forgetRemoved((id) => !moduleGraph.getModuleById(id)?.importers.size);
        this.showProblem(client);
      });
    });
  }

  /** The build of the module `id`, which `recipe` makes if this is the first call for it. */
  build(id: string, entry: string, recipe: Recipe): Promise<WarmBuild> {
    return this.inTurn(async () => {
      let build = this.builds.get(id);
      if (!build) {
        // This one may be an old one under a new name.
        this.forgetRemoved(() => true);
        this.builds.set(id, (build = new WarmBuild(entry, recipe)));
        await this.run(id, build);
        if (build.error) this.announceProblem();
      }
      return build;
    });
  }

  /** Drops the build of the module `id`, so that the next request for it starts afresh. */
  forget(id: string): void {
    this.builds.delete(id);
    this.invalidate(id);
  }

  /** Catches up with what is on disk. */
  refresh(): Promise<void> {
    return this.inTurn(() => this.update()).catch((error: unknown) => {
      this.server!.config.logger.error(describe(asError(error)));
    });
  }

  private inTurn<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.work.then(task);
    this.work = result.catch(() => undefined);
    return result;
  }

  private async update(): Promise<void> {
    const start = performance.now();
    this.beforeUpdate?.();
    const setting = this.configInputs.findChange();
    if (setting) await this.loadConfig();
    let changed = setting;
    for (const [id, build] of this.builds) {
      const cause = build.inputs.findChange() ?? (this.configError ? undefined : setting);
      if (cause) await this.run(id, build);
      changed ??= cause;
    }
    if (!changed) return;
    if (this.problem) return this.announceProblem();

    await this.beforeReload?.();
    const { config, environments } = this.server!;
    const time = Math.round(performance.now() - start);
    const name = normalizePath(relative(config.root, changed));
    config.logger.info(`Compiled ${name} in ${time} ms.`, { timestamp: true });
    this.reports!.reset();
    environments.client.hot.send({ type: "full-reload", path: "*" });
  }

  private async run(id: string, build: WarmBuild): Promise<void> {
    await build.run();
    this.watch(build.inputs);
    this.invalidate(id);
  }

  /** An entry that was deleted on purpose must not be an error for ever. */
  private forgetRemoved(isUnused: (id: string) => boolean): void {
    for (const [id, { entry }] of this.builds) {
      if (!existsSync(entry) && !this.isMadeUp?.(entry) && isUnused(id)) this.forget(id);
    }
  }

  private invalidate(id: string): void {
    const { moduleGraph } = this.server!.environments.client;
    const module = moduleGraph.getModuleById(id);
    if (module) moduleGraph.invalidateModule(module);
  }

  private async loadConfig(): Promise<void> {
    const inputs = new Inputs();
    this.config().files.forEach(inputs.add);
    this.configError = await this.config()
      .load()
      .then(() => undefined, asError);
    this.watchConfig(inputs);
  }

  private watchConfig(inputs: Inputs): void {
    this.config().files.forEach(inputs.add);
    this.watch((this.configInputs = inputs));
  }

  /** Vite watches only its root. */
  private watch(inputs: Inputs): void {
    const { config, watcher } = this.server!;
    for (const file of inputs.files) {
      const isFixed = isInside(packageRoot, file) || file.includes(`${sep}node_modules${sep}`);
      if (!isFixed && !isInside(config.root, file)) watcher.add(file);
    }
  }

  private announceProblem(): void {
    this.server!.config.logger.error(problemText(this.problem!));
    for (const client of this.clients) {
      // If a page's first hot update finds an overlay, Vite reloads it with no notice, and its state
      // is lost. Not on connecting, as a page that starts with an overlay would reload without end.
      if (!this.primed.has(client)) client.send({ type: "update", updates: [] });
      this.primed.add(client);
      this.showProblem(client);
    }
  }

  private showProblem(client: Client): void {
    const { problem } = this;
    if (problem) client.send(overlayPayload(problem));
  }
}

function describe(error: Error): string {
  return error instanceof BuildError ? error.message : (error.stack ?? error.message);
}

function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return !isAbsolute(path) && path.split(sep)[0] !== "..";
}
