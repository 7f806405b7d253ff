import type { Connect } from "vite";
import type { BuiltApp } from "../compiler/build-app.js";
import { Reader, editSections, encodeName } from "../compiler/wasm-sections.js";

/** Where the dev server offers compiled modules, after its base. */
export const WASM_PATH = "@mote/";

/** A page that is loading during an edit still asks for the wasm that goes with its glue. */
const KEPT_VERSIONS = 4;

const MAP_SECTION = "sourceMappingURL";

/** Serves the wasm of each build, and its source map, from memory. */
export class WasmFiles {
  private readonly versions = new Map<string, Map<number, BuiltApp>>();
  private count = 0;

  /** Gives the path of the wasm. Its map is beside it, with ".map" added. */
  add(name: string, app: BuiltApp): string {
    const versions = this.versions.get(name) ?? new Map<number, BuiltApp>();
    this.versions.set(name, versions.set(++this.count, app));
    if (versions.size > KEPT_VERSIONS) versions.delete(Math.min(...versions.keys()));
    // With the version in the query, the URLs of sources stay the same, and so do breakpoints.
    return `${WASM_PATH}${name}?v=${this.count}`;
  }

  readonly serve: Connect.NextHandleFunction = (request, response, next) => {
    const [, name, isMap, version] = /^\/(.*?)(\.map)?(?:\?v=(\d+))?$/.exec(request.url!) ?? [];
    const versions = this.versions.get(name);
    const app = versions?.get(Number(version)) ?? [...(versions?.values() ?? [])].at(-1);
    if (!app) return next();
    response.setHeader("cache-control", "no-store");
    response.setHeader("content-type", isMap ? "application/json" : "application/wasm");
    response.end(isMap ? app.wasmSourceMap : withMapUrl(app.wasm, mapUrlOf(request)));
  };
}

function mapUrlOf({ headers, socket, originalUrl }: Connect.IncomingMessage): string {
  const scheme = headers[":scheme"] ?? ("encrypted" in socket ? "https" : "http");
  const path = originalUrl!.replace(/\.wasm(?=\?|$)/, ".wasm.map");
  return `${String(scheme)}://${String(headers.host ?? headers[":authority"])}${path}`;
}

/** A module that was made from bytes has no address, so devtools cannot resolve a relative URL. */
function withMapUrl(wasm: Uint8Array, url: string): Uint8Array {
  return editSections(wasm, ({ id, body }) =>
    id === 0 && new Reader(body).name() === MAP_SECTION
      ? Uint8Array.from([...encodeName(MAP_SECTION), ...encodeName(url)])
      : body,
  );
}
