// The HTML around every page of a site.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseTemplate } from "../../glue/server/app/template.js";
import { BuildError } from "../files/build-error.js";
import { readTextFile } from "../files/text-file.js";
import { SERVER_BLOCK } from "../markup/server-script.js";
import type { PageEntry } from "./page-entry.js";

const DEFAULT_DOCUMENT = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
</head>
<body><div id="app"></div></body>
</html>
`;

/** The site's index.html or else the default one, with the script of `entry` if one is given. */
export function siteDocument(root: string, entry?: PageEntry): string {
  const file = join(root, "index.html");
  const text = existsSync(file) ? readTextFile(file) : DEFAULT_DOCUMENT;
  if (text.search(SERVER_BLOCK) >= 0) {
    throw new BuildError(
      "index.html cannot have a <script server>. Move it to pages/_layout.mote.",
    );
  }
  const { html, slots, headEnd } = parseTemplate(text);
  if (!slots.has("app")) {
    throw new BuildError('index.html has no place for the pages. Add <div id="app"></div> to it.');
  }
  if (!entry) return html;
  const script = `<script type="module" src="${entry.src}"></script>`;
  return html.slice(0, headEnd) + script + html.slice(headEnd);
}
