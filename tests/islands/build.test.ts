import { beforeAll, describe, expect, test } from "vitest";
import { buildSource, compileErrors } from "../support/fixtures.js";

const IMPORTS = `import { Child, Component, Element, Ref, Router, RouterMode, Signal } from "mote-dom";
import { Context, div, island, log, onWindow, p, render, signal } from "mote-dom";`;

function ships({ wasm }: { wasm: Uint8Array }, text: string) {
  return Buffer.from(wasm).includes(Buffer.from(text, "utf16le"));
}

describe("what cannot reach an island is a compile error", () => {
  let errors: string;
  beforeAll(async () => {
    errors = await compileErrors(
      `${IMPORTS}
class Takes<T> extends Component { constructor(public given: T) { super(); } }
class Calls extends Component { done: (() => void) | null = null; constructor(run: () => void) { super(); } }
class Later extends Component { done: (() => void) | null = null; }
class Options { ref: Ref | null = null; }
function any(component: Component): Element { return island(component); }
function page(count: Signal<i32>): Element {
  const later = new Later();
  later.done = () => log("done");
  return div().add(
    island(new Calls(() => log("run"))),
    island(new Takes<Element>(p())),
    island(new Takes<Options>(new Options())),
    island(new Takes<Signal<i32>>(count)),
    island(later),
    any(new Later()),
    new Calls(() => log("a plain child")),
  );
}
render("app", page(signal(0)));`,
      { target: "server" },
    );
  });

  test.each([
    [12, "argument 'run': it is a function. Write the function in the island's class"],
    [13, "argument 'given': it is of type 'Element'. Make that content in the island's render()"],
    [14, "the field Options.ref is of type 'Ref'. Pass plain data"],
    [15, "would get a signal of its own. To share it, name a top-level const"],
    [10, "Set 'done' in the class itself"],
    [7, "island() must know the class of its component"],
  ])("line %i: %s", (line, text) => {
    const message = errors.split("\n").find((item) => item.includes(`index.ts:${line}:`));
    expect(message).toContain(text);
  });

  test("and nothing else is", () => {
    expect(errors.match(/: error /g)).toHaveLength(6);
  });
});

describe("top-level code", () => {
  let built: Awaited<ReturnType<typeof buildSource>>;
  beforeAll(async () => {
    built = await buildSource(
      `${IMPORTS}
import { NAMES } from "./names";
let limit = 1;
const count = signal(0);
const views = new Map<string, () => Child>();
class Live extends Component {
  static label: string = "kept static field";
  onMount(): void { log(GREETING + theme.get() + Size.Large.toString()); }
  render(): Element {
    return p().add(limit, count, NAMES[0], Live.label, views.get("a")(), router.outlet());
  }
}
class Still extends Component {
  static label: string = "dropped static field";
  render(): Element { return p().text("dropped component").on("click", () => count.set(1)); }
}
function fill(): void { NAMES.push("kept call"); }
fill();
const unused = NAMES.push("kept initialiser");
if (NAMES.length) limit = "kept assignment".length;
views.set("a", () => p().text("kept view"));
const router = new Router(RouterMode.History);
router.route("/", () => p().text("kept route"));
log("dropped read " + NAMES[0] + limit.toString());
const page = div().text("dropped page");
page.add(p().text("dropped child").text(count), new Still(), island(new Live()));
function main(): void {
  limit = 3;
  render("app", page);
}
const GREETING = "kept for onMount";
const BASE = 2;
enum Size { Large = BASE }
const theme = new Context<string>("light");
page.add(theme.provide("dropped context", () => null));
onWindow("resize", () => log("dropped listener"));
main();`,
      {
        hydrate: "islands",
        files: {
          "assembly/names.ts": `export const NAMES = ["kept import"];
export const OTHERS = ["dropped import"];
OTHERS.push("dropped push");`,
        },
      },
    );
  });

  test.each([
    "static field",
    "call",
    "initialiser",
    "assignment",
    "view",
    "route",
    "import",
    "for onMount",
  ])("is kept where an island depends on it: %s", (what) =>
    expect(ships(built, `kept ${what}`)).toBe(true),
  );

  test.each([
    "static field",
    "component",
    "read",
    "page",
    "child",
    "import",
    "push",
    "context",
    "listener",
  ])("is dropped elsewhere: %s", (what) => expect(ships(built, `dropped ${what}`)).toBe(false));

  test("warns of what the browser will miss", () => {
    const found = built.warnings.map((text) => text.split("\n")[0]).sort();
    expect(found).toEqual([
      expect.stringMatching(/:16:.*outside every island/),
      expect.stringMatching(/:16:.*'count', but this change/),
      expect.stringMatching(/:29:.*'limit', but this change/),
      expect.stringMatching(/:36:.*'theme', but a value that is provided outside/),
      expect.stringMatching(/:37:.*never runs in the browser/),
    ]);
  });
});

test("a server's build imports openIsland only if the app has an island", async () => {
  const { imports } = await buildSource(`${IMPORTS}\nrender("app", p());`, { target: "server" });
  expect(imports).not.toContain("openIsland");
});

test("in a client-only app an island is its component, whatever it is given", async () => {
  const { imports } = await buildSource(`${IMPORTS}
class Calls extends Component { constructor(public run: () => void) { super(); } }
render("app", island(new Calls(() => log("run"))));`);
  expect(imports.filter((name) => /island/i.test(name))).toEqual([]);
});
