import { guard } from "../shared/faults.js";
import { attach, wasm, type MoteExports } from "../shared/instance.js";
import { beginReload, endReload } from "./reload.js";

/**
 * Downloads the app's wasm and starts it. Streaming compilation would refuse a wrong MIME type, and
 * gains nothing on modules this small.
 */
export function load(url: string, imports: WebAssembly.Imports): Promise<void> {
  let response: Response | undefined;
  const instance = DEBUG
    ? fetch(url).then((received) => instantiateByURL((response = received), imports))
    : fetch(url)
        .then((received) => (response = received).arrayBuffer())
        .then((bytes) => WebAssembly.instantiate(bytes, imports));
  return instance.then(
    (result) => {
      attach(result.instance.exports as unknown as MoteExports);
      if (LINKED.setUpReload) beginReload(result.module);
      guard(wasm._start);
      if (LINKED.setUpReload) endReload();
    },
    (cause: unknown) => {
      // The status and type give away an error page. The browser's own message covers the rest:
      // a failed connection, or a Content Security Policy that forbids wasm.
      if (!DEBUG) {
        throw Error(
          [url, response?.status, response?.headers.get("content-type"), cause].join(" "),
        );
      }
      const reply = response && `${response.status} ${response.headers.get("content-type")}`;
      throw Error(`Could not load ${url} (${reply ?? "no response"}): ${cause}`);
    },
  );
}

/** Only a module that was streamed has a URL, which devtools need to find its source map. */
async function instantiateByURL(
  response: Response,
  imports: WebAssembly.Imports,
): Promise<WebAssembly.WebAssemblyInstantiatedSource> {
  return response.ok && response.headers.get("content-type") == "application/wasm"
    ? WebAssembly.instantiateStreaming(response, imports)
    : WebAssembly.instantiate(await response.arrayBuffer(), imports);
}
