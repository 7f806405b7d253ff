import { expect, onTestFinished, test, vi } from "vitest";
import { describeApp, loadInNode } from "../support/index.js";

const MIXED = ["100%s 3 3 0.30000000000000004 1e+21 NaN true null 18446744073709551615", ""];

describeApp("fixtures/log.ts", (app) => {
  test("values are joined by spaces, and print as in JavaScript", async () => {
    await app.call("mixed");
    expect(app.logs).toEqual(MIXED);
  });

  test("setLog takes the lines, may log itself, and can be undone", async () => {
    await app.call("prefixWith", "> ");
    await app.call("say", "a");
    await app.call("restore");
    await app.call("say", "b");
    expect(app.logs).toEqual(["> a 1", "b 1"]);
  });

  test("a receiver that traps is reported, and still gets the next line", async () => {
    await app.call("failToLog");
    await app.call("say", "a");
    await app.call("say", "b");
    expect(app.takeErrors()).toEqual(Array(2).fill(expect.stringContaining("no room")));
  });
});

test("log works under Node", async () => {
  const { mixed } = await loadInNode("fixtures/log.ts");
  const print = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => print.mockRestore());
  mixed();
  expect(print.mock.calls).toEqual(MIXED.map((line) => [line]));
});
