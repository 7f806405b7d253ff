import fc from "fast-check";
import { expect, test } from "vitest";
import { describeApp, loadInNode } from "../support/index.js";

const LIMIT = 256;
const nested = (depth) => '{"next":'.repeat(depth) + "null" + "}".repeat(depth);

const text = fc.string({
  unit: fc
    .oneof(fc.nat(0xffff), fc.constantFrom(0, 0x22, 0x5c, 0xd83d, 0xde00))
    .map((unit) => String.fromCharCode(unit)),
});
const integer = (min, max) => fc.integer({ min, max });
const big = (min, max) =>
  fc.bigInt({ min, max }).map((n) => (Number.isSafeInteger(Number(n)) ? Number(n) : `${n}`));
const double = fc.double().map((n) => (Number.isFinite(n) ? n + 0 : `${n}`));
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const todo = record({ id: fc.integer(), title: text, completed: fc.boolean() });
const { tree } = fc.letrec((tie) => ({
  tree: record({
    name: fc.option(text),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 3 })),
  }),
}));
const everything = record({
  id: fc.integer(),
  text,
  flag: fc.boolean(),
  priority: fc.constantFrom(0, 5),
  numbers: record({
    i8: integer(-128, 127),
    u8: integer(0, 255),
    i16: integer(-32768, 32767),
    u16: integer(0, 65535),
    i32: fc.integer(),
    u32: integer(0, 2 ** 32 - 1),
    i64: big(-(2n ** 63n), 2n ** 63n - 1n),
    u64: big(0n, 2n ** 64n - 1n),
    // Any decimal of six digits survives an f32.
    f32: integer(-999999, 999999).map((n) => n / 1000),
    f64: double,
  }),
  tree: fc.option(tree),
  grid: fc.array(fc.array(fc.integer())),
  gaps: fc.option(fc.array(fc.option(text))),
  scores: fc.dictionary(text, fc.array(double), { noNullPrototype: true }),
  bytes: fc.array(integer(0, 255)),
  fixed: fc.array(text),
  pair: fc.option(record({ rest: fc.array(todo), first: fc.boolean(), second: todo })),
});

describeApp("fixtures/json.ts", (app) => {
  const read = async (name, source) => JSON.parse(await app.call(name, source));

  async function expectRefusal(name, source, reason) {
    expect(await app.call(name, source), source.slice(0, 80)).toBe(null);
    const errors = app.takeErrors();
    expect(errors).toEqual([expect.stringContaining("Mote error 21")]);
    expect(errors[0]).toContain(reason);
  }

  test("random values survive a round trip", async () => {
    const property = fc.asyncProperty(everything, async (value) => {
      expect(await read("everything", JSON.stringify(value))).toEqual(value);
    });
    await fc.assert(property, { seed: 20, numRuns: 150 });
  });

  test("fields hold what the text says", async () => {
    expect(await app.call("readsRealValues")).toBe(true);
  });

  test("values other than classes are written too", async () => {
    expect(await app.call("simpleValues")).toBe('1 2.5 true "a" [1,2] null [null] 144');
  });

  test("stored JSON that is cut short or of the wrong shape gives null, and stays", async () => {
    const whole = '[{"id":1,"title":"a"}]';
    const cuts = [...whole].map((_, length) => whole.slice(0, length));
    for (const stored of [...cuts, "{}", "null", '[{"id":"1"}]']) {
      await app.page.evaluate((text) => localStorage.setItem("key", text), stored);
      await expectRefusal("storedTodos", "key", "");
      expect(await app.page.evaluate(() => localStorage.getItem("key"))).toBe(stored);
    }
  });

  test("a refusal names the path, and what was found", async () => {
    const good = '{"id":1,"title":""}';
    for (const [name, source, reason] of [
      ["todos", `[${good},${good},{"id":1,"title":7}]`, "[2].title: expected string, found 7"],
      ["todos", '[{"id":1}]', "[0].title: expected string, found undefined"],
      [
        "todos",
        '[{"id":1,"title":"","completed":null}]',
        "[0].completed: expected boolean, found null",
      ],
      ["todos", "[[]]", "[0]: expected object, found array"],
      ["todos", "[null]", "[0]: expected object, found null"],
      ["todos", '{"length":0}', "expected array, found object"],
      [
        "everything",
        '{"id":1,"scores":{"a":[1,"2"]}}',
        ".scores.a[1]: expected number, found string",
      ],
      ["everything", '{"id":1,"bytes":[256]}', ".bytes[0]: expected integer from 0 to 255"],
      ["everything", "{}", ".id: expected integer"],
    ]) {
      await expectRefusal(name, source, reason);
    }
  });

  test("a number must fit its type", async () => {
    const cases = {
      i8: [
        [-128, 127],
        [-129, 128, 0.5, "1", true],
      ],
      u8: [
        [0, 255],
        [-1, 256],
      ],
      i16: [
        [-32768, 32767],
        [-32769, 32768],
      ],
      u16: [[65535], [-1, 65536]],
      i32: [
        [-(2 ** 31), 2 ** 31 - 1],
        [-(2 ** 31) - 1, 2 ** 31],
      ],
      u32: [[2 ** 32 - 1], [-1, 2 ** 32]],
      i64: [
        [2 ** 53 - 1, "-9223372036854775808"],
        [2 ** 53, "9223372036854775808", 1.5, "", "0x1"],
      ],
      u64: [["18446744073709551615"], [-1, "18446744073709551616"]],
      f32: [[0.1, 3.4028235e38, 1e-45, "NaN"], [1e39]],
      f64: [
        [Number.MAX_VALUE, 5e-324, "-Infinity"],
        [null, "1"],
      ],
    };
    for (const [type, [good, bad]] of Object.entries(cases)) {
      const source = (value) => JSON.stringify({ [type]: value });
      for (const value of good) expect((await read("numbers", source(value)))[type]).toBe(value);
      for (const value of bad) await expectRefusal("numbers", source(value), `.${type}: expected`);
    }
  });

  test("null text gives null with no report", async () => {
    expect(await app.call("storedTodos", "absent")).toBe(null);
  });

  test("a byte order mark and unknown fields are ignored", async () => {
    const source = '\uFEFF[{"id":1,"extra":{"a":[]},"title":"\uFEFF"}]';
    expect(await app.call("todos", source)).toBe('[{"id":1,"title":"\uFEFF","completed":false}]');
  });

  test("a string can be the whole value", async () => {
    expect(await app.call("plainString", '"a\\u0000b"')).toBe("a\0b");
    expect(await app.call("plainString", '""')).toBe("");
  });

  test("an initialiser runs only for a missing field, and sees the fields before it", async () => {
    expect(await read("defaults", '{"serial":1,"high":0}')).toMatchObject({ serial: 1 });
    expect(await read("defaults", '{"step":5,"high":4,"last":"given"}')).toEqual({
      serial: 101,
      step: 5,
      multiples: [10, 20],
      inner: [7],
      last: "given",
      low: 1,
      high: 4,
    });
    await expectRefusal("defaults", "{}", ".high: expected integer");
    expect(await read("renamed", "{}")).toEqual({ id: 9 });
    expect(await read("links", "{}")).toEqual({ next: null });
  });

  test("only own properties count", async () => {
    expect(await app.call("inherited", "{}")).toBe('{"valueOf":"own","__proto__":null}');
    const source = '{"__proto__":"a","constructor":"b","toJSON":"c"}';
    expect(await app.call("words", source)).toBe(source);
  });

  test("nesting is limited, both ways", async () => {
    expect(await app.call("links", nested(LIMIT))).toBe(nested(LIMIT));
    await expectRefusal("links", nested(LIMIT + 1), `nests more than ${LIMIT} deep`);
    await expectRefusal("links", nested(100_000), `nests more than ${LIMIT} deep`);
    await expect(app.call("chain", LIMIT + 1)).rejects.toThrow(`nests more than ${LIMIT} deep`);
  });

  test("a cycle is named, and a shared object is none", async () => {
    await expect(app.call("family", true)).rejects.toThrow(".children[1]: a cycle");
    expect(JSON.parse(await app.call("family", false)).children).toHaveLength(2);
  });

  test("refusals leave the app healthy", async () => {
    const result = await app.page.evaluate(
      (deep) => {
        console.error = () => {};
        for (let count = 0; count < 2000; count++) window.app.links(deep);
        return window.app.links("{}");
      },
      nested(LIMIT + 1),
    );
    expect(result).toBe('{"next":null}');
  });
});

test("JSON needs no browser", async () => {
  const { todos } = await loadInNode("fixtures/json.ts");
  expect(todos('[{"id":1,"title":"a"}]')).toBe('[{"id":1,"title":"a","completed":false}]');
});
