import { describe, expect, test } from "vitest";
import { compileErrors, loadInNode, modes } from "../support/index.js";

describe.each(modes)("children and values (%s)", (mode) => {
  const load = () => loadInNode("fixtures/inputs.ts", { debug: mode == "debug" });

  test.each<[string, unknown[], string]>([
    ["mixed", [], "<p></p>a1<b>badge</b>2b"],
    ["arrays", [], "123st<i></i>00<b>badge</b>x4<p></p>5.5"],
    ["mapped", [], "<ul><li>a</li><li>b</li></ul>a0b1<b>badge</b><i></i>a1b1"],
    ["conditional", [true], "<p></p><span></span><b>badge</b><b></b>someitem122"],
    ["conditional", [false], "<i></i>text<p></p>"],
    ["fallbacks", ["n"], '<p title="n">n</p>nn<b></b>'],
    ["fallbacks", [null], "<p></p>anonymousnone"],
    [
      "numbers",
      [],
      "3 0 0.30000000000000004 1e+21 1e-7 NaN -Infinity 1.5 255 4294967295 -2147483648 " +
        "-9223372036854775808 18446744073709551615 7 0 9007199254740993",
    ],
    [
      "attributes",
      [true],
      '<input disabled="" tabindex="0" title="title" placeholder="5" draggable="true" aria-hidden="true">',
    ],
    [
      "attributes",
      [false],
      '<input readonly="" tabindex="0" draggable="false" aria-hidden="false">',
    ],
    [
      "ownFunctions",
      [],
      '<p title="1">empty</p><p title="t">2a<i></i>3</p><span>x<b></b>footer</span>',
    ],
    ["storedChildren", [], "a<i></i>"],
  ])("%s %j", async (name, args, html) => {
    expect((await load())[name](...args)).toBe(html);
  });
});

test("a wrong type is a compile error that says what is expected", async () => {
  const errors = await compileErrors(`
    import { div, p } from "mote-dom";
    class User {}
    div().add(new User());
    div().add([new User()]);
    div().text(p());
    div().title([1]);
  `);
  expect(errors).toMatch(/index\.ts:4:.*Expected a node, .* type 'User'/);
  expect(errors).toMatch(/index\.ts:5:.*Expected a node, .* type 'User'/);
  expect(errors).toMatch(/Expected a string, .* type 'Element'/);
  expect(errors).toMatch(/Expected a string, .* type 'i32\[\]'/);
});
