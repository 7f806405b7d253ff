import { parse } from "parse5";
import { createApp } from "../../glue/server/app/create-app.js";
import { buildFixture } from "../support/index.js";

export const SITE = new URL("fixtures/site.ts", import.meta.url);

export const PAGE =
  '<!doctype html><html><head><meta charset="utf-8"><title>Old</title>' +
  '<script type="module" src="/app.js"></script></head>' +
  '<body><div id="app">Loading</div><div id="side"></div></body></html>';

export async function serverModule(fixture: URL, mode: string) {
  const { glue } = await buildFixture(fixture, { debug: mode == "debug", target: "server" });
  // The name keeps a data URL out of each stack trace.
  const source = Buffer.from(`${glue}\n//# sourceURL=app.mjs`).toString("base64");
  return (await import(/* @vite-ignore */ `data:text/javascript;base64,${source}`)).default;
}

/** An app that keeps its errors, and has short ways to get a page or the content of #app. */
export function appOf(module, page = { html: PAGE }, options = {}) {
  const errors = [];
  const app = createApp(module, page, { onError: (error) => errors.push(error), ...options });
  const text = async (url, given?) => {
    const response = app.render(url, given);
    if (response.status == 500) throw errors.pop();
    return response.text();
  };
  const content = async (url, data?) =>
    /id="app"><div>([^]*)<\/div><\/div><div[^>]* id="side"/.exec(await text(url, { data }))[1];
  return { ...app, errors, text, content };
}

/** The elements that a parser finds in `html`, whose tag matches. */
export function elementsOf(html: string, tag: RegExp) {
  const within = (node) => (node.childNodes ?? []).flatMap((child) => [child, ...within(child)]);
  return within(parse(html)).filter(({ nodeName }) => tag.test(nodeName));
}

export function textOf(element): string {
  return element.childNodes.map(({ value }) => value).join("");
}

export function stateOf(html: string) {
  const isState = ({ attrs }) => attrs.some(({ name }) => name == "data-mote-state");
  return JSON.parse(textOf(elementsOf(html, /^script$/).find(isState)));
}
