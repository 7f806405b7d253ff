// Compares what `.mote` files render with what the browser parses from the same text.
import type { Page } from "playwright-core";
import { buildApp, withWasmUrl } from "../../tools/compiler/build-app.js";
import { fileListener, listen, openPage, tempFolder } from "../support/index.js";

/** Builds all `files` as one app, and renders each into a `div` of its own under `body`. */
export async function withRendered<T>(
  files: (string | Uint8Array)[],
  debug: boolean,
  read: (page: Page) => Promise<T>,
): Promise<T> {
  const entry = [
    'import { render } from "mote-dom";',
    ...files.map((_, i) => `import Case${i} from "./case${i}.mote";`),
    ...files.map((_, i) => `render("case${i}", new Case${i}());`),
  ].join("\n");
  const root = tempFolder({
    "index.ts": entry,
    ...Object.fromEntries(files.map((file, i) => [`case${i}.mote`, file])),
  });
  const options = { root, entry: `${root}/index.ts`, debug, awaitStart: true };
  const { wasm, glue } = await buildApp({ ...options, target: "browser" });
  const served = {
    "index.html": `<!doctype html><body>${files.map((_, i) => `<div id="case${i}"></div>`).join("")}`,
    "app.js": withWasmUrl(glue, '"/app.wasm"'),
    "app.wasm": Buffer.from(wasm),
  };
  const server = await listen(fileListener((path) => served[path]));
  const { page, close } = await openPage();
  try {
    await page.goto(server.url);
    await page.evaluate('import("/app.js").then(() => {})');
    return await read(page);
  } finally {
    await close();
    await server.close();
  }
}

/** For each rendered file, its nodes and those that the browser parses from its `markups` entry. */
export function describeBoth(page: Page, markups: string[]): Promise<[string, string][]> {
  return page.evaluate((markups) => {
    const language = (uri) => uri?.match(/svg|MathML|xlink|XML(?=\/)/)?.[0].concat(" ") ?? "";
    const attributes = (element) =>
      [...element.attributes]
        // Mote sets styles through the object model, and writes no empty list of classes.
        .map((a) => [a, a.name == "style" ? element.style.cssText : a.value])
        .filter(([{ name }, value]) => value || !/^(class|style)$/.test(name))
        .map(([a, value]) => ` ${language(a.namespaceURI)}${a.name}=${JSON.stringify(value)}`)
        .sort();
    const content = (parent) =>
      [...(parent instanceof HTMLTemplateElement ? parent.content : parent).childNodes]
        .map((node) => {
          if (node instanceof Text) return node.data.replaceAll("<", "&lt;");
          if (!(node instanceof Element)) return "";
          const name = language(node.namespaceURI) + node.localName;
          return `<${name}${attributes(node).join("")}>${content(node)}</>`;
        })
        .join("");
    return markups.map((markup, i) => {
      const template = document.createElement("template");
      template.innerHTML = markup;
      const parsed = content(template).replace(/^[ \t\n\f\r]+|[ \t\n\f\r]+$/g, "");
      return [content(document.getElementById(`case${i}`)), parsed];
    });
  }, markups) as Promise<[string, string][]>;
}
