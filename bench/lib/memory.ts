import type { Tab } from "./browser.js";

/** Bytes. */
export interface PageMemory {
  total: number;
  /** The part of the total that is wasm memory, used or not. */
  wasm: number;
}

interface MeasuringPerformance extends Performance {
  measureUserAgentSpecificMemory(): Promise<{ bytes: number }>;
}

const WASM_PAGE = 65536;
const PROBE_PAGES = 128;

async function reportedBytes(tab: Tab): Promise<number> {
  // What one collection finalises is freed by the next.
  await tab.collectGarbage();
  await tab.collectGarbage();
  return tab.run(
    async () =>
      (await (performance as MeasuringPerformance).measureUserAgentSpecificMemory()).bytes,
  );
}

/** Adds up every `WebAssembly.Memory` in the heap, so an app need not expose its own. */
async function wasmBytes({ session }: Tab): Promise<number> {
  const prototype = await session.send("Runtime.evaluate", {
    expression: "WebAssembly.Memory.prototype",
  });
  const { objects } = await session.send("Runtime.queryObjects", {
    prototypeObjectId: prototype.result.objectId!,
  });
  const { result } = await session.send("Runtime.callFunctionOn", {
    objectId: objects.objectId,
    functionDeclaration:
      "function () { return this.reduce((sum, memory) => sum + memory.buffer.byteLength, 0); }",
    returnByValue: true,
  });
  return result.value;
}

/**
 * Finds out whether the browser's own figure includes wasm memory. Chromium 156 leaves it out, which
 * would flatter Mote. The tab is no use for measuring afterwards.
 */
export async function reportsWasmMemory(tab: Tab): Promise<boolean> {
  const size = PROBE_PAGES * WASM_PAGE;
  const before = await reportedBytes(tab);
  await tab.run((initial) => {
    const probe = new WebAssembly.Memory({ initial });
    new Uint8Array(probe.buffer).fill(1);
    Object.assign(globalThis, { probe });
  }, PROBE_PAGES);
  const growth = (await reportedBytes(tab)) - before;
  if (!((await wasmBytes(tab)) >= size)) throw new Error("The page's wasm memory cannot be found.");
  return growth > size / 2;
}

/** What the page holds after a collection. `reportsWasm` comes from {@link reportsWasmMemory}. */
export async function pageMemory(tab: Tab, reportsWasm: boolean): Promise<PageMemory> {
  const reported = await reportedBytes(tab);
  const wasm = await wasmBytes(tab);
  return { total: reportsWasm ? reported : reported + wasm, wasm };
}
