// Asks the functions under `prerender` in the configuration about a page.
import type { RenderOptions } from "../../glue/server/app/types.js";
import { checkResources } from "../config/check.js";
import type { PrerenderConfig } from "../config/index.js";
import { BuildError } from "../files/build-error.js";
import { describeFailure } from "../vite/describe-failure.js";
import type { Page } from "./page.js";

interface Configured {
  root: string;
  config: PrerenderConfig;
}

export async function askAbout(
  { root, config }: Configured,
  name: "data" | "resources" | "exclude",
  page: Page,
  search = "",
): Promise<unknown> {
  try {
    return await config[name]?.(new URL(page.url + search), page.path);
  } catch (error) {
    throw new BuildError(`prerender.${name} failed for ${page}: ${describeFailure(error, root)}`);
  }
}

/** The page's data and resources. */
export async function inputsOf(
  app: Configured,
  page: Page,
  search?: string,
): Promise<RenderOptions> {
  const data = await askAbout(app, "data", page, search);
  const resources = await askAbout(app, "resources", page, search);
  checkResources(resources, `What prerender.resources gives for ${page.path}`);
  return { data, resources };
}
