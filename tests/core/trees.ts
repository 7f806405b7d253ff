// Describes trees for fixtures/trees.ts, which makes the builder call that each part names.
import type { App } from "../support/index.js";

type Value = string | number | boolean | null;

/** A string is text. */
export type Part = string | { words: string } | Part[];

const words = (...texts: string[]) => texts.map((text) => `${text.length}:${text}`).join("");
const encode = (part: Part): string =>
  Array.isArray(part)
    ? part.map(encode).join("")
    : (typeof part == "string" ? set("text", part) : part).words;

export const source = (...parts: Part[]) => encode(parts) + words("end");

/** A call that takes a name and a value, such as `attr`. */
export const named = (call: string, name: string, value: Value) => ({
  words: words(call, name, typeof value, `${value}`),
});
/** A call that takes only a value, such as `class`. */
export const set = (call: string, value: Value) => named(call, "", value);
export const attr = (name: string, value: Value) => named("attr", name, value);
export const id = (value: Value) => set("id", value);
export const key = (value: Value) => set("key", value);
export const raw = (markup: string) => set("rawHTML", markup);

export const h = (tag: string, ...parts: Part[]) => ({ words: words("el", tag) + source(parts) });
export const group = (...parts: Part[]) => ({ words: words("fragment") + source(parts) });
/** A component that is made anew by each render. */
export const fresh = (...parts: Part[]) => ({ words: words("fresh", source(parts)) });
/** A component whose instance is the same whenever `name` is. */
export const kept = (name: string, ...parts: Part[]) => ({
  words: words("kept", name, source(parts)),
});

export function treesOf(app: App) {
  return {
    create: (...parts: Part[]) => app.call("create", source(parts)),
    patch: (...parts: Part[]) => app.call("patch", source(parts)),
    html: (...parts: Part[]) => app.call<string>("html", source(parts)),
  };
}
