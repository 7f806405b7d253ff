import { mount } from "mote-dom/testing";
import { expect, test } from "vitest";

test("the counter counts on from where it starts", async () => {
  const app = await mount("../assembly/counter.ts", "Counter", 5);

  await app.getByRole("button", { name: "Increase" }).click();

  expect(await app.getByRole("status").textContent()).toBe("6");
});
