// Runs one contender in a process of its own, so that it pays for its own garbage and no other's.
// It is run as plain JavaScript, and so imports only types.
import type { createApp } from "../../glue/server/app/create-app.js";
import type { Data } from "./data.js";

export interface Question {
  data: Data;
  /** Whether the page carries its data, as one that is to be hydrated must. */
  live: boolean;
  /** Renders for this long, or else gives one page's HTML. */
  milliseconds?: number;
}

export interface Answer {
  html?: string;
  /** Of one render, by the clock and in processor time. */
  microseconds: number;
  cpuMicroseconds: number;
  /** The size of the app's wasm memory. */
  wasmBytes: number;
}

type Render = (data: Data, live: boolean) => Response;

const HEAD = '<!doctype html><html><head><meta charset="utf-8"><title>Products</title>';
const SCRIPT = '<script type="module" src="/app.js"></script>';

function page(head: string, content: string): string {
  return `${HEAD}${head}</head><body><div id="app">${content}</div></body></html>`;
}

const [moduleURL, serverFolder, name] = process.argv.slice(2);

// The others get the same saving as Mote in handing a large page to a response.
const { bodyOf } = await import(`${serverFolder}/output.js`);

const memories: WebAssembly.Memory[] = [];

function mote(module: unknown, create: typeof createApp): Render {
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(descriptor: WebAssembly.MemoryDescriptor) {
      super(descriptor);
      memories.push(this);
    }
  };
  const html = page(SCRIPT, "");
  const apps = [create(module, { html, staticHtml: page("", "") }), create(module, { html })];
  return (data, live) => apps[Number(live)].render("/products", { data });
}

function other(renderToString: (data: Data) => string): Render {
  return (data, live) => {
    const json = live && JSON.stringify({ data }).replaceAll("<", "\\u003c");
    const head = live ? `${SCRIPT}<script type="application/json">${json}</script>` : "";
    const bytes = Buffer.from(page(head, renderToString(data)));
    return new Response(bodyOf(bytes), { headers: { "content-type": "text/html; charset=utf-8" } });
  };
}

async function answer(render: Render, { data, live, milliseconds }: Question): Promise<Answer> {
  const html = milliseconds ? undefined : await render(data, live).text();
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  let count = 0;
  do {
    if (render(data, live).status !== 200) throw new Error("A render failed.");
    // A response's stream finishes its set-up in a microtask, and is held until then.
    if (++count % 8 === 0) await new Promise((resolve) => setImmediate(resolve));
  } while (performance.now() - start < (milliseconds ?? 0));
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    html,
    microseconds: ((performance.now() - start) * 1000) / count,
    cpuMicroseconds: (user + system) / count,
    wasmBytes: Math.max(0, ...memories.map(({ buffer }) => buffer.byteLength)),
  };
}

const { default: app } = await import(moduleURL);
const render =
  name === "Mote"
    ? mote(app, (await import(`${serverFolder}/create-app.js`)).createApp)
    : other(app);
process.on("message", async (question: Question) => process.send!(await answer(render, question)));
process.send!("ready");
