import type { App } from "../support/index.js";

export const FIXTURE = new URL("fixtures/styled.ts", import.meta.url);

/** Every test runs under this policy, so a violation fails it as an error in the console. */
export const STRICT = {
  headers: {
    "content-security-policy":
      "style-src 'self'; script-src 'self' 'wasm-unsafe-eval' 'nonce-abc123'",
  },
  html: `<!doctype html><head><title>Own</title><meta name="description" content="own">
    <script nonce="abc123"></script></head><body><div id="app"></div>`,
  files: { "extra.js": "window.extra = (window.extra ?? 0) + 1" },
};

/** The tests mark what a rule reaches with `order`, which is not inherited. */
export function orderOf(app: App, selector: string) {
  return app.page.$$eval(selector, (all) => all.map((one) => +getComputedStyle(one).order));
}

export function ruleCount(app: App) {
  return app.page.evaluate(
    () => document.adoptedStyleSheets.flatMap((s) => [...s.cssRules]).length,
  );
}

/** Adds a shadow root that holds an element with this id. */
export function addShadow(app: App, id: string) {
  return app.page.evaluate((id) => {
    const host = document.body.appendChild(document.createElement("div"));
    host.attachShadow({ mode: "open" }).innerHTML = `<div id="${id}"></div>`;
  }, id);
}
