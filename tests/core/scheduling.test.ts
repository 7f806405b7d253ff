import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";
import { expectFaults, notes, shown } from "./page.js";

describeApp("fixtures/components.ts", (app) => {
  const TEXT = 'document.querySelector("button").textContent';
  const run = async (script: string) => {
    await app.call("counter");
    await notes(app);
    return app.page.evaluate(script);
  };

  test("updates in a handler apply once, when it returns", async () => {
    expect(await run(`document.querySelector("button").click(); ${TEXT}`)).toBe("3");
    expect(await notes(app)).toEqual(["update root"]);
  });

  test("other updates apply once, with the next frame", async () => {
    const script = `(async () => {
      window.app.bump();
      await null;
      window.app.bump();
      const before = ${TEXT};
      await new Promise(requestAnimationFrame);
      return [before, ${TEXT}];
    })()`;
    expect(await run(script)).toEqual(["0", "6"]);
    expect(await notes(app)).toEqual(["update root"]);
  });

  test("they apply in a tab that paints no frames", async () => {
    await run("window.requestAnimationFrame = () => 0; window.app.bump()");
    await expect.poll(() => app.page.evaluate(TEXT), { timeout: 15_000 }).toBe("3");
  });

  test("flush() applies them now", async () => {
    expect(await run(`window.app.bump(); window.app.flushNow(); ${TEXT}`)).toBe("3");
  });

  test("update() in onMount and in onUpdate ends", async () => {
    await app.call("restless", 5);
    expect(await shown(app)).toBe("<p>5</p>");
  });

  test("an endless loop is stopped and named, and the app goes on", async () => {
    await app.call("restless", -1);
    await expectFaults(app, [8, app.debug ? "Restless" : ""]);
    expect(await run(`document.querySelector("button").click(); ${TEXT}`)).toBe("3");
  });
});
