// What the name and the place of a file mean in a site.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { readTextFile } from "./text-file.js";

export const PAGES = "pages";

export type MarkupRole = "page" | "layout" | "error" | "404";

const LOADS_APP = /<script\s[^>]*\bsrc\s*=\s*["']?(\.?\/)?assembly\/[^"'\s>]*\.ts\b/i;

/** Whether `root` has `pages/`, and no app that its index.html loads. */
export function isSite(root: string): boolean {
  if (!statSync(join(root, PAGES), { throwIfNoEntry: false })?.isDirectory()) return false;
  const page = join(root, "index.html");
  return !existsSync(page) || !LOADS_APP.test(readTextFile(page).replace(/<!--.*?-->/gs, ""));
}

/** Whether a file or a folder of this name is kept out of the routes. */
export function isPrivateName(name: string): boolean {
  return /^[_.]/.test(name) || name === "node_modules";
}

/** `file` is the path of a `.mote` file from the site's folder. A component has no role. */
export function roleOf(file: string): MarkupRole | undefined {
  const [top, ...folders] = file.split("/");
  const name = folders.pop();
  if (top !== PAGES || !name || folders.some(isPrivateName)) return undefined;
  if (!isPrivateName(name)) return "page";
  return /^_(layout|error|404)\.mote$/.exec(name.toLowerCase())?.[1] as MarkupRole | undefined;
}

/** The property of the page data that holds a layout's own. A page has one layout at each depth. */
export function dataKeyOf(layout: string): string {
  return `__layout${layout.split("/").length - 2}`;
}
