import { expect, test } from "vitest";
import { buildFixture } from "../support/index.js";

test("an app that no server renders has none of the code that adopts nodes", async () => {
  const found = async (hydrate?: "page") => {
    const { glue, wasm } = await buildFixture("fixtures/pages.ts", { debug: true, hydrate });
    const code = glue + wasm.toString("latin1");
    const names = ["isAdopting", "splitText", "replayInput", "data-mote-head", "data-mote-rules"];
    return names.filter((name) => code.includes(name));
  };
  expect(await found("page")).toHaveLength(5);
  expect(await found()).toEqual([]);
});
