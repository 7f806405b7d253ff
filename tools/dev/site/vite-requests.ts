// Vite would serve any file of the folder, and a site's has server code, accounts and a database.
// So it gets only the requests for what a page loads.
import type { IncomingMessage } from "node:http";
import { join } from "node:path";
import type { ViteDevServer } from "vite";
import { isFile } from "../../files/folders.js";
import { decodePart } from "../../../glue/shared/route-addresses.js";
import { findModuleScripts } from "../../files/html.js";
import { siteDocument } from "../../site/document.js";
import { isAssemblyModule } from "../../vite/assembly-modules.js";
import { WASM_PATH } from "../../reload/wasm-files.js";
import { leadsUp } from "../requests.js";

const VITE_PATHS = ["@vite/", WASM_PATH, "node_modules/.vite/", "__open-in-editor"];
const STYLE_OR_MEDIA = /\.(css|s[ac]ss|less|png|jpe?g|gif|webp|avif|svg|ico|woff2?|[ot]tf)$/i;

function documentScripts(root: string): string[] {
  try {
    return findModuleScripts(siteDocument(root)).map((src) => src.replace(/^\.?\//, ""));
  } catch {
    return [];
  }
}

export function isForVite(
  { config, environments }: ViteDevServer,
  request: IncomingMessage,
): boolean {
  const [target, query = ""] = request.url!.split("?");
  const whole = decodePart(target);
  if (!/^(GET|HEAD)$/.test(request.method!) || !whole.startsWith(decodePart(config.base)))
    return false;
  const path = whole.slice(decodePart(config.base).length);
  if (leadsUp(path)) return false;
  if (VITE_PATHS.some((start) => path.startsWith(start))) return true;
  if (isFile(join(config.publicDir, path))) return true;
  const file = path.startsWith("@fs/") ? path.slice("@fs".length) : join(config.root, path);
  if (STYLE_OR_MEDIA.test(path) && isFile(file)) return true;
  // An inline script of index.html.
  if (/^(@id\/__x00__.*)?index\.html$/.test(path)) return query.startsWith("html-proxy");
  if (isAssemblyModule(path) || documentScripts(config.root).includes(path)) return true;
  const modules = environments.client.moduleGraph.getModulesByFile(file) ?? [];
  return [...modules].some(({ importers }) => importers.size > 0);
}
