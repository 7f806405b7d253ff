import { beforeAll, describe, expect, test } from "vitest";
import { BUILDS, instantiate, readFixtures, runAsJavaScript } from "./harness.js";

const files = readFixtures();
const topics = Object.keys(files).filter((name) => name !== "toolkit.ts");
files["main.ts"] = topics.map((name) => `export * from "./${name.slice(0, -3)}";`).join("\n");

describe.each(Object.entries(BUILDS))("in a %s build", (_, flags) => {
  let call;
  beforeAll(async () => {
    call = await instantiate(files, flags);
  });

  describe.each(topics)("%s", (topic) => {
    test.each(Object.entries(runAsJavaScript(files, topic)))("%s", (name, run) => {
      expect(call(name)).toBe(run());
    });
  });
});
