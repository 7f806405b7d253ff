import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/elements.ts", (app) => {
  const put = (html: string) => app.page.evaluate((html) => (document.body.innerHTML = html), html);

  test("a defined element renders at once, with styles and slotted children", async () => {
    const shown = await app.page.evaluate(() => {
      document.body.innerHTML = '<mote-stepper label="<b>">kid</mote-stepper>';
      const button = document.body.firstElementChild!.shadowRoot!.querySelector("button")!;
      const slotted = button.querySelector("slot")!.assignedNodes()[0].textContent;
      return [button.textContent, getComputedStyle(button).color, slotted];
    });
    expect(shown).toEqual(["<b>0", "rgb(1, 2, 3)", "kid"]);
  });

  test("each has its own state, and follows its observed attributes", async () => {
    await put("<mote-stepper id=a></mote-stepper><mote-stepper id=b></mote-stepper>");
    await app.page.click("#a button");
    await app.page.evaluate(() => {
      document.getElementById("a")!.setAttribute("label", "n=");
      document.getElementById("b")!.toggleAttribute("locked");
    });
    await app.call("flushNow");
    expect(await app.page.locator("button").allTextContents()).toEqual(["n=1", "0"]);
    expect(await app.page.isDisabled("#b button")).toBe(true);
  });

  test("its events carry a detail, and can be cancelled", async () => {
    await put("<mote-stepper></mote-stepper>");
    await app.page.evaluate(() =>
      document.addEventListener("beforeStep", (event) => {
        if ((event as CustomEvent).detail == 2) event.preventDefault();
      }),
    );
    await app.page.click("button", { clickCount: 3 });
    expect(await app.page.textContent("button")).toBe("2");
  });

  test("a move keeps it mounted, and a removal frees all that it held", async () => {
    const before = await app.call("handles");
    await put("<mote-stepper></mote-stepper><div></div>");
    await app.page.click("button");
    const stepper = (await app.page.$("mote-stepper"))!;
    await stepper.evaluate((element) => document.querySelector("div")!.append(element));
    expect(await app.page.textContent("button")).toBe("1");
    await stepper.evaluate((element) => element.remove());
    expect(await app.call("handles")).toBe(before);
    await stepper.evaluate((element) => document.body.append(element));
    expect(await app.page.locator("button").allTextContents()).toEqual(["0"]);
    expect(app.logs).toEqual(["mount stepper", "unmount stepper", "mount stepper"]);
  });

  test("without a shadow root it renders after its children", async () => {
    await put("<mote-light username=Ada>Hi </mote-light>");
    await app.page.evaluate(() => document.body.firstElementChild!.setAttribute("username", "Bo"));
    await app.call("flushNow");
    expect(await app.page.innerHTML("mote-light")).toBe("Hi <span>Bo</span>");
  });

  test("a bad or taken name is refused by name", async () => {
    for (const tag of ["nodash", "mote-stepper"]) {
      expect(await app.call("define", tag)).toBe(false);
      expect(app.takeErrors()).toEqual([expect.stringMatching(new RegExp(`error 16.*${tag}`))]);
    }
  });

  test("the app can use its own element", async () => {
    await app.call("show", "mote-stepper");
    await app.page.click("button");
    await app.call("update");
    expect(await app.page.textContent("button")).toBe("again1");
    expect(app.logs).toEqual(["mount page", "mount stepper", "heard 0"]);
  });

  test("someone else's element gets properties, children and events of any case", async () => {
    await app.page.evaluate(() => {
      class Card extends HTMLElement {
        constructor() {
          super();
          this.attachShadow({ mode: "open" }).innerHTML = "<h1></h1><slot></slot>";
        }
        set level(level: number) {
          this.shadowRoot!.firstChild!.textContent = `${typeof level} ${level}`;
        }
      }
      customElements.define("their-card", Card);
    });
    await app.call("show", "their-card");
    const child = (await app.page.$("span"))!;
    await app.call("update");
    await app.page.dispatchEvent("their-card", "kebab-caps");
    await app.page.dispatchEvent("their-card", "KEBAB-Caps");
    expect(await app.page.textContent("h1")).toBe("number 1");
    expect(await app.page.innerHTML("their-card")).toBe("<p>new</p><span>child</span>");
    expect(await child.evaluate((node) => !!node.assignedSlot)).toBe(true);
    expect(app.logs).toEqual(["mount page", "caps"]);
  });
});
