// Each page is an app of its own, with an entry that is made up for it.
import { createHash } from "node:crypto";
import { join, relative } from "node:path";
import { normalizePath, type Plugin } from "vite";
import { PAGES } from "../files/site-files.js";
import { assemblyModuleId } from "../vite/assembly-modules.js";
import type { SiteRoute } from "./scan.js";

export interface PageEntry {
  /** Absolute. No file is there, so the compiler needs `sources: { [path]: text }`. */
  path: string;
  text: string;
  /** What a script tag loads it by. */
  src: string;
}

/** The entry that renders a page in its layouts. Its path depends only on the page's. */
export function pageEntry(root: string, { file, layouts }: SiteRoute): PageEntry {
  const inPages = (name: string): string => name.slice(PAGES.length + 1);
  const from = (name: string): string => JSON.stringify(`./${inPages(name)}`);
  const view = layouts.reduceRight(
    (inner, _layout, at) => `new Layout${at}({ children: ${inner} })`,
    "new Page()",
  );
  const lines = [
    'import { render } from "mote-dom";',
    ...layouts.map((layout, at) => `import Layout${at} from ${from(layout.file)};`),
    `import Page from ${from(file)};`,
    `render("app", ${view});\n`,
  ];
  const words = inPages(file)
    .replace(/\.mote$/i, "")
    .match(/[a-z\d]+/gi) ?? ["page"];
  const hash = createHash("sha256").update(file).digest("hex").slice(0, 6);
  const path = join(root, PAGES, `${words.join("-").slice(-40)}-${hash}.ts`);
  const src = `/${normalizePath(relative(root, assemblyModuleId(path)))}`;
  return { path, text: lines.join("\n"), src };
}

/** Lets Vite find entries by their `src` or their id. It goes before `assemblyModules`, which loads them. */
export function pageEntries(entries: () => Iterable<PageEntry>): Plugin {
  return {
    name: "mote:page-entries",
    enforce: "pre",
    resolveId(source) {
      for (const { path, src } of entries()) {
        if (source === src || source === assemblyModuleId(path)) return assemblyModuleId(path);
      }
      return null;
    },
  };
}
