import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/storage.ts", (app) => {
  test("text stays across a reload, until it is removed", async () => {
    expect(await app.call("get", "constructor")).toBe(null);
    expect(await app.call("set", "key", "a\0😀")).toBe(true);
    expect(await app.call("set", "", "")).toBe(true);
    await app.reload();
    expect(await app.call("get", "key")).toBe("a\0😀");
    expect(await app.call("get", "")).toBe("");
    expect(await app.call("remove", "key")).toBe(true);
    expect(await app.call("remove", "key")).toBe(true);
    expect(await app.call("get", "key")).toBe(null);
  });

  test("full storage gives false and a reason, and keeps the old text", async () => {
    await app.call("set", "notes", "old");
    expect(await app.call("setHuge", "notes")).toBe(false);
    expect(app.takeErrors()).toEqual([expect.stringMatching(/error 20.*notes.*QuotaExceeded/)]);
    expect(await app.call("get", "notes")).toBe("old");
  });

  test.each(["throws", "is null"])(
    "localStorage that %s gives null or false, and a reason",
    async (how) => {
      await app.call("set", "notes", "old");
      await app.page.evaluate((how) => {
        Object.defineProperty(window, "localStorage", {
          get() {
            if (how == "throws") throw new DOMException("Access is denied", "SecurityError");
            return null;
          },
        });
      }, how);
      expect(await app.call("get", "notes")).toBe(null);
      expect(await app.call("set", "notes", "new")).toBe(false);
      expect(await app.call("remove", "notes")).toBe(false);
      expect(app.takeErrors()).toEqual(
        Array(3).fill(expect.stringMatching(/error 20.*notes.*Error/)),
      );
      await app.reload();
      expect(await app.call("get", "notes")).toBe("old");
    },
  );
});
