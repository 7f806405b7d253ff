import { join } from "node:path";
import type { ConsoleMessage, Page } from "playwright-core";

/** The lines that a debug build adds to a trap's message. */
const PLACE = /^ {4}at ([^\n]+\.(?:ts|mote)):(\d+)$/gim;

/** Sorts what a page prints into logs, errors that fail a test, and warnings for the terminal. */
export class PageConsole {
  readonly logs: string[] = [];
  private readonly errors: (string | Promise<string>)[] = [];

  constructor(
    private readonly page: Page,
    private readonly root: string,
  ) {
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => {
      const text = message.text();
      if (!["error", "warning", "assert"].includes(message.type())) this.logs.push(text);
      else if (text.startsWith("Mote error")) this.errors.push(firstArgument(message));
      // The browser's own remarks, such as one about a missing icon, have no arguments.
      else if (message.args().length) console.warn(text);
    });
  }

  /** Lets everything that the page has printed so far arrive. */
  async catchUp(): Promise<void> {
    await this.page.evaluate("0").catch(() => undefined);
  }

  async takeErrors(): Promise<string[]> {
    await this.catchUp();
    return Promise.all(this.errors.splice(0));
  }

  /** Throws the errors so far, with a stack from which Vitest shows the app's source. */
  async throwErrors(): Promise<void> {
    const message = [...new Set(await this.takeErrors())].join("\n\n");
    if (!message) return;
    const frames = [...message.matchAll(PLACE)].map(
      ([, file, line]) => `\n    at ${join(this.root, file)}:${line}:1`,
    );
    throw Object.assign(new Error(message), { stack: `Error: the app failed${frames.join("")}` });
  }
}

/** The rest is the browser's stack through the glue, which says nothing to the app's author. */
function firstArgument(message: ConsoleMessage): Promise<string> {
  const [first] = message.args();
  return first.jsonValue().then(String, () => message.text());
}
