import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { cacheFolder } from "../support/cache.js";
import { describeApp } from "../support/index.js";

const LANGUAGES: Record<string, [parent: string, namespace: string]> = {
  HTML: ["div", "http://www.w3.org/1999/xhtml"],
  SVG: ["svg", "http://www.w3.org/2000/svg"],
  MathML: ["math", "http://www.w3.org/1998/Math/MathML"],
};

const generated = readFileSync(join(packageRoot, "assembly/dom/tags.generated.ts"), "utf8");
const builders = [...generated.matchAll(/The (.*) `<(.*)>` element.*\nexport function (\w+)/g)];
const cases = builders.flatMap(([, languages, tag, name]) =>
  languages.split(" or ").map((language) => ({ tag, name, language: LANGUAGES[language] })),
);

// One call with an argument for each case, which also shows that `.add` takes hundreds.
const fixture = join(cacheFolder, "every-tag.ts");
mkdirSync(cacheFolder, { recursive: true });
writeFileSync(
  fixture,
  `import { fragment, ${builders.map((builder) => builder[3])} } from "mote-dom";
  fragment().add(${cases.map(({ name, language }) => `${language[0]}().add(${name}())`)}).render("app");`,
);

describeApp(fixture, (app) => {
  test("every builder makes its tag, in its namespace", async () => {
    expect(builders.length).toBe(generated.match(/export function/g)!.length);
    expect(cases.length).toBeGreaterThan(200);
    const made = await app.page.$$eval("#app > * > *", (all) =>
      all.map((element) => [element.localName, element.namespaceURI]),
    );
    expect(made).toEqual(cases.map(({ tag, language }) => [tag, language[1]]));
    // The parts of a table are out of place in a div, and Firefox objects to empty MathML.
    const warnings = app
      .takeErrors()
      .filter((text) => !/^(Invalid markup|Incorrect number of children)|<m\w+\/?>/.test(text));
    for (const warning of warnings) expect(warning).toMatch(/^Mote warning 60: .*<(t|c)/);
  });
});
