import { createDevServer } from "../dev/server.js";
import type { DevOptions } from "./command-line.js";
import { printUrls } from "./listening.js";
import { withProgress } from "./progress.js";

/** Serves the app in `root` until the process is ended. */
export async function dev(root: string, options: DevOptions): Promise<void> {
  const { server } = await withProgress("Compiling", () => createDevServer(root, options));
  printUrls("The app is", server.resolvedUrls);
}
