// This is `mote-dom/dev`. Everything here is public.
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { AppOptions, ServerApp } from "../../glue/server/app/types.js";
import type { Mode } from "../config/index.js";
import { parseMode } from "../config/modes.js";
import { createDevServer } from "./server.js";

/** How an app is run while it is being edited. */
export interface DevAppOptions extends AppOptions {
  /** Chooses the build-time constants. The default is "development". */
  mode?: Mode;
  /** The loopback port that pages load the app's files from. By default a free one is taken. */
  port?: number;
}

/** An app that follows its source. */
export interface DevApp extends ServerApp {
  /** Stops watching and serving. */
  close(): Promise<void>;
}

/**
 * Stands in for `loadApp` of "mote-dom/server" during development. `folder` is the app's own, not
 * its `dist/`. Pages reload after each edit, and show errors in an overlay.
 */
export async function loadDevApp(
  folder: string | URL = ".",
  { mode = "development", port, ...options }: DevAppOptions = {},
): Promise<DevApp> {
  const isURL = folder instanceof URL || folder.startsWith("file:");
  const root = realpathSync(isURL ? fileURLToPath(folder) : folder);
  const settings = { mode: parseMode(mode), port, rendering: "server" } as const;
  const { server, pages } = await createDevServer(root, settings, true);
  const app = pages!;
  app.options = options;
  await app.prepare();
  return {
    render: (url, given) => app.render(url, given),
    renderComponent: (name, ...args) => app.requireApp().renderComponent(name, ...args),
    renderParts: (name, args, given) => app.requireApp().renderParts(name, args, given),
    asset: (url) => app.app?.asset(url),
    close: () => server.close(),
  };
}
