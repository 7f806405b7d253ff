import { createDevServer } from "../dev/server.js";
import { createSiteServer } from "../dev/site/server.js";
import { isSite } from "../files/site-files.js";
import type { DevOptions } from "../dev/options.js";
import { printUrls } from "../dev/listening.js";
import { withProgress } from "./progress.js";

/** Serves the app in `root` until the process is ended. */
export async function dev(root: string, options: DevOptions): Promise<void> {
  if (isSite(root)) {
    if (options.rendering) {
      console.warn(
        `warning: --${options.rendering} does nothing in a site, whose own server renders each page.`,
      );
    }
    return printUrls("The site is", (await createSiteServer(root, options)).resolvedUrls);
  }
  const { server } = await withProgress("Compiling", () => createDevServer(root, options));
  printUrls("The app is", server.resolvedUrls);
}
