// `mote-dom render`: answers one request, and builds a page only once the request has reached it.
import { Console } from "node:console";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { STATUS_CODES } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadAssets } from "../../glue/server/app/assets.js";
import type { Manifest } from "../../glue/server/site/manifest.js";
import { DEFAULTS } from "../../glue/server/site/base/settings.js";
import type { Site } from "../../glue/server/site/site.js";
import { AppConfig } from "../vite/app-config.js";
import type { Mode } from "../config/index.js";
import { BuildError } from "../files/build-error.js";
import { isSite } from "../files/site-files.js";
import { unwrapBundlerError } from "../vite/vite-setup.js";
import { prepareSite } from "./build.js";
import { warnOfDataSlips } from "./data-slips.js";
import { readRequestFile, requestOf } from "./request-file.js";
import { pagesOf } from "./scan.js";
import { SITE_MODULE, bundleSiteServer } from "./server-bundle.js";
import { ViewBuilder } from "./views.js";

export interface RenderCommandOptions {
  url?: string;
  /** The path of a JSON file. */
  request?: string;
  /** Prints the status line and the headers too. */
  include: boolean;
  mode: Mode;
  debug: boolean;
}

/** Compiling the page must not count against its request. In seconds. */
const COMPILE_TIME = 300;

/** Writes the response to standard output, and gives its status. */
export async function renderRequest(root: string, options: RenderCommandOptions): Promise<number> {
  if (!isSite(root)) {
    throw new BuildError(`render is for a site, which is a folder with pages/. ${root} is none.`);
  }
  const given = options.request === undefined ? {} : readRequestFile(options.request);
  const request = requestOf({ ...given, url: options.url ?? given.url });
  const user = typeof given.user === "string" ? { name: given.user } : given.user;
  const write = takeStandardOutput();
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mote-render-")));
  let site: Site | undefined;
  try {
    site = await openSite(await new AppConfig(root, options.mode, options.debug).load(), folder);
    const response = await site.fetch(request, { user, address: "127.0.0.1" });
    if (options.include) await write(headOf(response));
    for await (const chunk of response.body ?? []) await write(chunk as Uint8Array);
    if (!options.include && !response.ok) console.error(headOf(response, "location").trim());
    return response.status;
  } catch (error) {
    throw unwrapBundlerError(error);
  } finally {
    await site?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** From here on, whatever else is printed goes to standard error. */
function takeStandardOutput(): (chunk: string | Uint8Array) => Promise<unknown> {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  // A reader such as `head` may leave early.
  stdout.on("error", () => undefined);
  stdout.write = stderr.write.bind(stderr);
  Object.assign(console, new Console(stderr));
  return (chunk) => new Promise((done) => write(chunk, done));
}

function headOf({ status, headers }: Response, only?: string): string {
  const shown = [...headers].filter(([name]) => !only || name === only);
  const lines = shown.map(([name, value]) => `${name}: ${value}\n`);
  return `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ""}\n${lines.join("")}\n`;
}

async function openSite(config: AppConfig, folder: string): Promise<Site> {
  const { root } = config;
  const parts = await prepareSite(config);
  await bundleSiteServer({ ...parts, views: new Map(), runtime: ["Site", "site"] }, folder);
  const load = (name: string): Promise<unknown> => import(pathToFileURL(join(folder, name)).href);
  process.setSourceMapsEnabled(true);
  const bundle = (await load(SITE_MODULE)) as { manifest: Manifest; Site: typeof Site };
  const { manifest } = bundle;
  const { settings, routes, errorPages, notFoundPages } = manifest;
  settings.timeLimit = (settings.timeLimit ?? DEFAULTS.timeLimit) + COMPILE_TIME;

  const builder = new ViewBuilder(config, parts.base);
  pagesOf(parts.site).forEach((page, at) => {
    const route = [...routes, ...errorPages, ...notFoundPages].find(
      ({ file }) => file === page.file,
    )!;
    route.view = async () => {
      const { code, ...view } = await builder.build(page);
      writeFileSync(join(folder, `view-${at}.mjs`), code);
      const { default: module } = (await load(`view-${at}.mjs`)) as { default: unknown };
      return { ...view, module, inspect: warnOfDataSlips(page, view.shapes) };
    };
  });
  const asset = await loadAssets(join(root, "public"), parts.base);
  try {
    return new bundle.Site(manifest, {
      environment: process.env,
      home: process.env.MOTE_HOME || root,
      asset,
      onError(thrown, _url, file) {
        const error = thrown instanceof Error ? unwrapBundlerError(thrown) : thrown;
        if (error instanceof BuildError) console.error(error.message);
        else console.error(`${file ?? "The request"} failed:`, error);
      },
    });
  } catch (error) {
    throw new BuildError(`The site cannot start. ${(error as Error).message}`);
  }
}
