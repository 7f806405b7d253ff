import axe from "axe-core";
import type { Page } from "playwright-core";
import { inFirefox } from "./engine.js";

const VIEWS = [
  { width: 1280, colorScheme: "light" },
  { width: 360, colorScheme: "dark" },
] as const;

/** What axe finds, and any sideways scroll, on a light desktop and a dark phone. Frames are not entered. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(`window.axe || (() => { ${axe.source} })(); undefined`);
  const faults: string[] = [];
  for (const { width, colorScheme } of VIEWS) {
    await page.setViewportSize({ width, height: 800 });
    // Firefox cannot emulate a colour scheme, so there both views are light.
    if (!inFirefox) await page.emulateMedia({ colorScheme });
    const found = await page.evaluate(async () => {
      // Colours that are still changing would be measured halfway.
      for (const animation of document.getAnimations())
        if (animation instanceof CSSTransition) animation.finish();
      const { violations } = await (Reflect.get(window, "axe") as typeof axe).run({
        iframes: false,
        resultTypes: ["violations"],
      });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    });
    // A chart follows the window's size a frame later.
    await page
      .waitForFunction(() => {
        const { scrollWidth, clientWidth } = document.documentElement;
        return scrollWidth <= clientWidth;
      })
      .catch(() => found.push("scrolls sideways"));
    faults.push(...found.map((fault) => `${width} px, ${colorScheme}: ${fault}`));
  }
  return faults;
}
