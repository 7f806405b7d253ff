// Each page is an app of its own, which is loaded when it is first asked for.
import { createApp, type ServerApp } from "../app/create-app.js";
import type { BuiltView, Route } from "./manifest.js";
import { Prepared } from "./prepared.js";
import { prune } from "./prune.js";

const MISFIT = /^The page data does not fit its type: \.?(.*)/s;
const NUMBER_FOR_BOOL = /expected boolean, found [01]\b(?!\.\d)/;
const BOOL_ADVICE =
  "\nSQLite gives a boolean as 0 or 1. Declare the field as an i32, or convert it in load, " +
  "as in rows.map((row) => ({ ...row, done: !!row.done })).";

interface LoadedView extends Pick<BuiltView, "shapes" | "inspect"> {
  app: ServerApp;
}

interface Entry {
  loading: Promise<LoadedView>;
  view?: LoadedView;
  /** Runs out when the page has been idle for long enough. */
  timer?: NodeJS.Timeout;
}

/** Says which file's data does not fit, and hides the key that a layout's is kept under. */
function rethrow(error: unknown, { file, layouts }: Route): never {
  const reason = error instanceof Error && MISFIT.exec(error.message)?.[1];
  if (!reason) throw error;
  const layout = layouts.find(({ dataKey }) => reason.startsWith(`${dataKey}.`));
  const field = layout ? reason.slice(layout.dataKey.length + 1) : reason;
  const advice = NUMBER_FOR_BOOL.test(field) ? BOOL_ADVICE : "";
  throw new TypeError(
    `The data of ${layout?.file ?? file} does not fit its class Data: ${field}${advice}`,
  );
}

export class Views {
  private readonly entries = new Map<Route, Entry>();

  /** `unloadAfter` is in seconds. */
  constructor(private readonly unloadAfter: number | undefined) {}

  get loadedCount(): number {
    return this.entries.size;
  }

  /** Throws if the page traps, or if `data` does not fit it. */
  async render(route: Route, url: URL, data: unknown): Promise<Response> {
    const entry = this.entries.get(route) ?? this.load(route);
    entry.timer?.refresh();
    const { app, shapes, inspect } = (entry.view ??= await entry.loading);
    inspect?.(data);
    return app.render(url, { data: shapes ? prune(data, shapes) : data });
  }

  unloadAll(): void {
    for (const route of this.entries.keys()) this.unload(route);
  }

  private load(route: Route): Entry {
    const loading = route.view!().then(({ module, page, shapes, inspect }) => ({
      app: createApp(module, page, { onError: (error) => rethrow(error, route) }, Prepared.of),
      shapes,
      inspect,
    }));
    loading.catch(() => this.unload(route));
    const entry: Entry = { loading };
    if (this.unloadAfter) {
      entry.timer = setTimeout(() => this.unload(route), this.unloadAfter * 1000).unref();
    }
    this.entries.set(route, entry);
    return entry;
  }

  private unload(route: Route): void {
    clearTimeout(this.entries.get(route)?.timer);
    this.entries.delete(route);
  }
}
