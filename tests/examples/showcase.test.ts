import { expect, test } from "vitest";
import { describeExample, needsChromium, networkNotices } from "../support/index.js";

const FAILED_LOAD = networkNotices(expect.stringContaining("Failed to load resource"));

describeExample("showcase", (app) => {
  const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 15_000 });
  const address = () => new URL(app.page.url()).hash.slice(1);
  const link = (name: string) => app.page.getByRole("link", { name, exact: true });
  const button = (name: string) => app.page.getByRole("button", { name });
  const heading = (name: string) => app.page.getByRole("heading", { name }).waitFor();
  const targets = () => app.page.locator(".targets h2").allTextContents();
  const focused = () => app.page.evaluate(() => document.activeElement!.id);
  const scheme = () => app.page.evaluate(() => getComputedStyle(document.body).colorScheme);

  /** Loads the app afresh at an address. */
  async function open(address: string) {
    await app.page.goto("about:blank");
    await app.page.goto(`${app.url}#${address}`);
  }

  async function signIn() {
    await app.page.getByLabel("Team name").fill("Night shift");
    await button("Sign in").click();
  }

  /** Presses Tab until the element with this text or label has the focus. */
  async function tabTo(name: string) {
    for (let presses = 0; presses < 12; presses++) {
      await app.page.keyboard.press("Tab");
      const text = await app.page.evaluate(() => {
        const element = document.activeElement as HTMLInputElement;
        return (element.labels?.[0]?.firstChild ?? element).textContent;
      });
      if (text === name) return;
    }
    throw new Error(`Tab did not reach "${name}".`);
  }

  test("shows the forecast, with a chart and the same values as a table", async () => {
    await app.page.waitForSelector(".plot canvas");
    expect(await app.page.locator("dd").allTextContents()).toEqual([
      "8.5 h",
      "1.2″",
      "18% lit",
      "-4 °C",
    ]);
    await app.page.getByText("Show as a table").click();
    expect(await app.page.getByRole("row").nth(6).innerText()).toBe("00:00\t4%");
  });

  test("titles each page and marks its link", async () => {
    await eventually(() => app.page.title()).toBe("Tonight · Cloudless Ridge");
    await link("Catalog").click();
    await eventually(() => app.page.title()).toBe("Catalog · Cloudless Ridge");
    expect(await app.page.locator("[aria-current=page]").allTextContents()).toEqual(["Catalog"]);
  });

  test("shows loading, then a failure, and recovers on a retry", async () => {
    await app.page.waitForSelector(".facts");
    let answer!: () => void;
    const held = new Promise<void>((resolve) => (answer = resolve));
    await app.page.route(
      "**/targets.json",
      (route) => held.then(() => route.fulfill({ status: 503 })),
      { times: 1 },
    );
    await link("Catalog").click();
    expect(await app.page.getByRole("status").textContent()).toBe("Loading…");
    answer();
    expect(await app.page.getByRole("alert").textContent()).toContain("503");
    expect(app.takeErrors()).toEqual(FAILED_LOAD);

    await button("Try again").click();
    await eventually(targets).toHaveLength(9);
    expect(await focused()).toBe("content");
  });

  test("shows data of the wrong shape as a failure", async () => {
    await app.page.route("**/targets.json", (route) => route.fulfill({ json: [{ name: 7 }] }));
    await link("Catalog").click();
    expect(await app.page.getByRole("alert").textContent()).toContain("[0].name");
  });

  test("keeps the search and the query in step", async () => {
    await open("/catalog?kind=Galaxy");
    await eventually(targets).toEqual(["Broken Wheel", "Twin Lanterns", "Silver Oar"]);
    await app.page.getByLabel("Search").pressSequentially("SPIRAL");
    await eventually(targets).toEqual(["Broken Wheel", "Twin Lanterns"]);
    expect(address()).toBe("/catalog?kind=Galaxy&q=SPIRAL");
    expect(await app.page.getByRole("status").textContent()).toBe("2 of 9 targets");

    await link("Broken Wheel").click();
    await link("Overview").waitFor();
    await app.page.goBack();
    expect(await app.page.getByLabel("Search").inputValue()).toBe("SPIRAL");
  });

  test("keeps a target's layout while its tabs change", async () => {
    await open("/catalog/ink-drop");
    const name = await app.page.waitForSelector("h1");
    await link("Visibility").click();
    await app.page.waitForSelector(".plot canvas");
    expect(await name.evaluate((element) => element.isConnected)).toBe(true);
    expect(await app.page.title()).toBe("Visibility of Ink Drop · Cloudless Ridge");

    await app.page.goto(`${app.url}#/catalog/silver-oar/visibility`);
    await eventually(() => app.page.title()).toBe("Visibility of Silver Oar · Cloudless Ridge");
    await eventually(() => app.page.locator(".plot canvas").count()).toBe(1);
    expect(await app.page.textContent("table")).toContain("87°");
  });

  test.each(["/nowhere", "/catalog/nothing"])("finds nothing at %s", async (address) => {
    await open(address);
    await heading("Not found");
  });

  test("loads the chart library only for a chart", async () => {
    await open("/catalog");
    await eventually(targets).toHaveLength(9);
    const scripts = () =>
      app.page.evaluate(
        () =>
          performance.getEntriesByType("resource").filter(({ name }) => /\.js$/.test(name)).length,
      );
    const before = await scripts();
    await link("Tonight").click();
    await app.page.waitForSelector(".plot canvas");
    expect(await scripts()).toBe(before + 1);
  });

  test("says so if the chart library does not load", async () => {
    await open("/catalog");
    await eventually(targets).toHaveLength(9);
    await app.page.route("**/*.js", (route) => route.abort());
    await link("Tonight").click();
    await app.page.getByText("The chart did not load.").waitFor();
    expect(app.takeErrors()).toEqual(expect.arrayContaining(FAILED_LOAD));
  });

  test("destroys the chart when its page is left", async () => {
    // Mote leaves the inside of the element alone, so only the library can have emptied it.
    const plot = await app.page.waitForSelector(".plot:has(canvas)");
    await link("Catalog").click();
    await heading("Catalog");
    expect(await plot.evaluate((element) => element.childElementCount)).toBe(0);
  });

  test("guards the request page, and comes back to it after signing in", async () => {
    await open("/catalog/ink-drop");
    await link("Request time on this target").click();
    await heading("Sign in");
    await signIn();
    expect(await app.page.getByLabel("Target").inputValue()).toBe("ink-drop");
    expect(address()).toBe("/request?target=ink-drop");

    await app.reload();
    await app.page.getByText("Signed in as Night shift.").waitFor();
    await button("Sign out").click();
    await heading("Sign in");
  });

  test("goes home after signing in if the next address is on another origin", async () => {
    await open("/sign-in?next=" + encodeURIComponent(app.url.replace("http:", "https:")));
    await signIn();
    await heading("Tonight");
    expect(app.takeErrors()).toHaveLength(1);
  });

  test("ties each error to its field, and focuses the first", async () => {
    await open("/request");
    await signIn();
    const errors = () =>
      app.page.$$eval("[aria-invalid=true]", (fields) =>
        fields.map(
          (it) => document.getElementById(it.getAttribute("aria-describedby")!)!.innerText,
        ),
      );
    await app.page.getByLabel("Exposure").fill("30.5");
    expect(await errors()).toEqual([]);

    await button("Send request").click();
    expect(await errors()).toEqual([
      "Choose a target.",
      "Enter a whole number from 10 to 240.",
      "Describe the purpose in at least 20 characters.",
    ]);
    expect(await focused()).toBe("target");

    await app.page.getByLabel("Target").selectOption("Silver Oar");
    await app.page.getByLabel("Exposure").fill("30");
    await button("Send request").click();
    expect(await errors()).toHaveLength(1);
    expect(await focused()).toBe("purpose");
  });

  test("starts in the system's theme, and remembers another", async (running) => {
    needsChromium(running, "emulated media");
    await app.page.emulateMedia({ colorScheme: "dark" });
    await app.reload();
    await app.page.waitForSelector(".plot canvas");
    expect(await scheme()).toBe("dark");
    const picture = () => app.page.$eval(".plot canvas", (it: HTMLCanvasElement) => it.toDataURL());
    const dark = await picture();

    await button("Dark theme").click();
    expect(await scheme()).toBe("light");
    await eventually(picture).not.toBe(dark);
    await app.reload();
    expect(await button("Dark theme").getAttribute("aria-pressed")).toBe("false");
    expect(await scheme()).toBe("light");
  });

  test("fits a phone", async () => {
    await app.page.waitForSelector(".plot canvas");
    await app.page.setViewportSize({ width: 320, height: 640 });
    // Firefox's scroll bar takes some of the width.
    const overflow = () =>
      app.page.$eval("html", (html) => [innerWidth, html.scrollWidth - html.clientWidth]);
    await eventually(overflow).toEqual([320, 0]);
  });

  test("takes a request from the keyboard alone", async () => {
    const { keyboard } = app.page;
    const follow = async (name: string) => {
      await tabTo(name);
      await keyboard.press("Enter");
    };
    await heading("Tonight");
    await follow("Catalog");
    await tabTo("Search");
    await keyboard.type("thimble");
    await eventually(targets).toEqual(["Blue Thimble"]);
    await follow("Blue Thimble");
    await heading("Blue Thimble");
    await follow("Request time on this target");

    await tabTo("Team name");
    await keyboard.type("Night shift\n");
    await button("Send request").waitFor();
    await tabTo("Exposure in minutes");
    await keyboard.type("45");
    await tabTo("Purpose");
    await keyboard.type("Measure how fast the shell grows.");
    await follow("Send request");
    expect(await app.page.textContent(":focus")).toBe("Request received");
    expect(await app.page.textContent(".receipt p")).toContain("45 minutes on Blue Thimble");
  });

  test("skips to the content", async () => {
    await heading("Tonight");
    await app.page.keyboard.press("Tab");
    await app.page.keyboard.press("Enter");
    expect(await focused()).toBe("content");
  });
});
