// A server has ways of its own to write HTML and to read JSON. They must agree with the usual ones.
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { modes } from "../support/index.js";
import { appOf, serverModule } from "./support.js";

const RUNS = { seed: 6, numRuns: 1000 };

const piece = fc.constantFrom(
  ...[
    "a",
    " ",
    "&",
    "<",
    ">",
    '"',
    "'",
    "\\",
    "\r",
    "\n",
    "\0",
    "é",
    "€",
    "😀",
    "}",
    "],",
    "\u07ff",
  ],
  ...["</script>", "javascript:", "J", "/", '"'.repeat(70), "long ".repeat(2000)],
);
const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
const number = fc.oneof(
  fc.integer({ min: -300, max: 300 }),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double(),
  fc.integer().map((cents) => cents / 100),
  fc.constantFrom(-0, 999_999_999, 1e9, 1e21, 0.000001, 999_999_999_999_999),
);

const call = fc.record({
  method: fc.constantFrom(
    ..."id class class classIf title aria href src attr style value on text text raw".split(" "),
  ),
  kind: fc.constantFrom(..."text text literal number live converted null true false".split(" ")),
  text,
  number,
});
const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    tag: fc.constantFrom(
      ..."div div div a x-é DIV input br pre textarea select option script svg component".split(
        " ",
      ),
    ),
    calls: fc.array(call, { maxLength: 4 }),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 3 })),
  }),
}));

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const inner = some({ extra: fc.jsonValue(), ab: fc.option(text), a: fc.nat(), nested: some({}) });
const fitting = {
  byName: fc.dictionary(text, text),
  text: fc.oneof(text, fc.constant("\ud800")),
  flag: fc.boolean(),
  byte: fc.nat(255),
  small: fc.integer({ min: -32768, max: 32767 }),
  whole: fc.integer(),
  large: fc.oneof(fc.maxSafeInteger(), fc.constant("-9223372036854775808")),
  natural: fc.maxSafeNat(),
  single: fc.integer().map((cents) => cents / 100),
  double: number,
  list: fc.array(inner),
  grid: fc.array(fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }))),
};
const stray = fc.dictionary(
  fc.constantFrom(...Object.keys(fitting), "other"),
  fc.oneof(number, fc.jsonValue()),
  { maxKeys: 1 },
);

describe.each(modes)("agreement (%s)", (mode) => {
  let app;
  beforeAll(async () => {
    app = appOf(await serverModule(new URL("fixtures/mirror.ts", import.meta.url), mode));
    vi.spyOn(console, "error").mockImplementation(() => {});
  });
  afterAll(() => vi.restoreAllMocks());

  function passed(data) {
    try {
      return app.renderParts("passed", [], { data }).html;
    } catch (error) {
      expect(error.message).toContain("does not fit its type");
      return "misfit";
    }
  }

  test("streamed HTML equals renderHTML()", () => {
    const agrees = (value) => {
      expect(app.renderComponent("streamed", value)).toBe(app.renderComponent("written", value));
    };
    fc.assert(fc.property(tree, agrees), RUNS);
  });

  test("half of a surrogate pair is encoded as a replacement character", () => {
    const calls = [
      { method: "text", kind: "text", text: "\udc00a\ud800\ud83d\ude00\ud800", number: 0 },
    ];
    expect(app.renderComponent("streamed", { tag: "p", calls, children: [] })).toBe(
      "<p>\ufffda\ufffd😀\ufffd</p>",
    );
  });

  test("page data equals fromJSON", () => {
    let fits = 0;
    const agrees = (fields, more) => {
      const data = { ...fields, ...more };
      const expected = app.renderComponent("parsed", JSON.stringify(data));
      fits += Number(expected != "misfit");
      expect(passed(data)).toBe(expected);
    };
    fc.assert(fc.property(some(fitting), stray, agrees), { ...RUNS, numRuns: 400 });
    expect(fits).toBeGreaterThan(100);
  });

  test.each([100, 200, 300])("data that nests %i deep is read as fromJSON reads it", (depth) => {
    let other = null;
    for (let level = 0; level < depth; level++) other = { nested: other };
    const expected = app.renderComponent("parsed", JSON.stringify({ other }));
    expect(expected == "misfit").toBe(depth > 256);
    expect(passed({ other })).toBe(expected);
  });
});
