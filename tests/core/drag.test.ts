import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp(new URL("fixtures/drag.ts", import.meta.url), (app) => {
  test("a drag carries its data and its effect", async () => {
    const effects = await app.page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      // Outside a real drag, Chromium ignores writes to these.
      for (const name of ["effectAllowed", "dropEffect"])
        Object.defineProperty(dataTransfer, name, { value: "none", writable: true });
      const send = (id, type) =>
        document
          .getElementById(id)!
          .dispatchEvent(Object.assign(new Event(type), { dataTransfer }));
      send("source", "dragstart");
      send("target", "drop");
      return [dataTransfer.effectAllowed, dataTransfer.dropEffect];
    });
    expect(effects).toEqual(["move", "move"]);
    await expect.poll(() => app.logs).toEqual(["<b>é</b>|"]);
  });

  test("an event that is no drag takes no data, and gives none", async () => {
    await app.page.evaluate(() => {
      document.getElementById("source")!.dispatchEvent(new Event("dragstart"));
      document.getElementById("target")!.dispatchEvent(new Event("drop"));
    });
    await expect.poll(() => app.logs).toEqual(["|"]);
  });
});

describeApp(new URL("fixtures/drag-effect.ts", import.meta.url), (app) => {
  test("the effect is set in an app that uses an event for nothing else", async () => {
    const dataTransfer = await app.page.evaluate(() => {
      const event = Object.assign(new Event("dragstart"), { dataTransfer: {} });
      document.getElementById("source")!.dispatchEvent(event);
      return event.dataTransfer;
    });
    expect(dataTransfer).toEqual({ effectAllowed: "copy", dropEffect: "copy" });
  });
});
