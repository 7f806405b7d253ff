import { describeApp, type App } from "../support/index.js";

export { expectFaults, focused, inputMethod, notes, shown, watchNode } from "../core/page.js";

const html = '<div id="app"></div><div id="one"></div><div id="two"></div>';

export function describePages(tests: (app: App) => void): void {
  describeApp(new URL("fixtures/pages.ts", import.meta.url), tests, { html });
}

/** Calls an export, and gives the type of each mutation that it made in the page. */
export function mutations(app: App, name: string, ...args: unknown[]): Promise<string[]> {
  return app.page.evaluate(
    ([name, args]) => {
      const observer = new MutationObserver(() => {});
      const all = { subtree: true, childList: true, attributes: true, characterData: true };
      observer.observe(document.body, all);
      Reflect.get(window, "app")[name](...args);
      const records = observer.takeRecords();
      observer.disconnect();
      return records.flatMap((record) =>
        record.type == "childList"
          ? [
              ...[...record.removedNodes].map((node) => "-" + node.textContent),
              ...[...record.addedNodes].map((node) => "+" + node.textContent),
            ]
          : (record.attributeName ?? "text"),
      );
    },
    [name, args] as const,
  );
}
