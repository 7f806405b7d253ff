import { expect, test } from "vitest";
import { describeApp } from "../support/index.js";

describeApp("fixtures/slips.ts", (app) => {
  test("a debug build warns once of each usual slip, and a release says nothing", async () => {
    await app.call("slips");
    await app.call("slips");
    const warnings = [
      "60: HTML does not allow <a> inside <a>, so a parser moves or drops it. It is in div#app > div > a > ul > li.",
      "60: HTML does not allow <div> inside <p>, so a parser moves or drops it. It is in div#app > div > p.",
      "60: HTML does not allow <div> inside <table>, so a parser moves or drops it. It is in div#app > div > table.",
      '61: The id "twin" is used twice, so byId, labels and links find only the first. It is on <input> and on <input>.',
      '62: "className" has no effect under that name. Write .class(…).',
      '62: "onClick" has no effect under that name. The event is called "click".',
      '63: The browser ignores the style "fontSize: 12". Did you mean "font-size: 12px"?',
    ].map((text) => "Mote warning " + text);
    expect(app.takeErrors().sort()).toEqual(app.debug ? warnings : []);
  });

  test("sound code gets none, and a trap names its component and line", async () => {
    await app.call("sound");
    await app.call("sound");
    await app.page.click("text=trap");
    const report = app.debug
      ? /The code of Broken stopped[^]*no good[^]*at slips\.ts:\d+/
      : /no good/;
    expect(app.takeErrors()).toEqual([expect.stringMatching(report)]);
  });
});
