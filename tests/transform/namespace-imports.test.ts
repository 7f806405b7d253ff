import { expect, test } from "vitest";
import { buildSource } from "../support/fixtures.js";
import { compile } from "./harness.js";

const mentions = (wasm: Uint8Array, text: string, encoding: BufferEncoding) =>
  Buffer.from(wasm).includes(Buffer.from(text, encoding));

test("a namespace has Mote's functions, classes and types", async () => {
  const { glue } = await buildSource(
    `import * as Mote from "mote-dom";
class Card extends Mote.Component {
  count: Mote.Signal<i32> = Mote.signal(2);
  constructor(private title: string) { super(); }
  render(): Mote.Element { return Mote.p().text(this.title).text(() => this.count.get()); }
}
export function html(): string {
  return Mote.div().add(Mote.component(Card, { title: "n = " })).renderHTML();
}`,
    { debug: true, target: "node" },
  );
  const source = Buffer.from(glue).toString("base64");
  const app = await import(/* @vite-ignore */ `data:text/javascript;base64,${source}`);
  expect(app.html()).toBe("<div><p>n = 2</p></div>");
});

test("what is passed to append gets a scope of its own", async () => {
  const { wasm } = await buildSource(
    `import * as Mote from "mote-dom";
function view(): Mote.Element {
  Mote.effect(() => {});
  return Mote.p();
}
Mote.append("app", view());`,
    { debug: true },
  );
  // A debug build names the functions that it has.
  expect(mentions(wasm, "dom/node/beginSetup", "utf8")).toBe(true);
});

test("a condition on a build-time constant leaves out the other branch", async () => {
  const { binary, errors } = await compile({
    "build-constants.ts": 'export const MODE = "live";',
    "main.ts": `import * as constants from "./build-constants";
export function address(): string {
  if (constants.MODE == "staging") return "hidden.example";
  return "shown.example";
}`,
  });
  expect(errors).toEqual([]);
  const texts = ["hidden.example", "shown.example"];
  expect(texts.filter((text) => mentions(binary, text, "utf16le"))).toEqual(["shown.example"]);
});
