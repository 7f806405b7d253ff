import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { commandFile } from "../../scripts/examples.js";
import { userEnvironment } from "../support/cli.js";
import { openPage, type WatchedPage } from "../support/index.js";

export const PATIENT = { timeout: 90_000, interval: 50 };

/** Starts Node in `cwd`, until the test ends, and waits for it to print a URL. */
export async function startNode(cwd: string, args: string[], more: Record<string, string> = {}) {
  const env = { ...userEnvironment(), ...more };
  const child = spawn(process.execPath, args, { cwd, env });
  const exit = once(child, "exit");
  onTestFinished(async () => void (child.kill(), await exit));

  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output += text;
        const found = / at (http:\S+)\n/.exec(output);
        if (found) resolve(found[1]);
      });
    }
    void exit.then(() => reject(new Error(`The command ended:\n${output}`)));
  });
  return {
    url,
    output: () => output,
    prints: (text: string) => expect.poll(() => output, PATIENT).toContain(text),
  };
}

/** Runs `mote-dom` on a free port. `CI` would make Vite colour its output. */
export function serve(cwd: string, ...args: string[]) {
  return startNode(cwd, [commandFile, ...args, "--port", "0"], { CI: "true" });
}

export interface DevPage extends WatchedPage {
  /** Waits until the element has this text. */
  shows(selector: string, text: string): Promise<void>;
  /** The text of the overlay, or "" if there is none. */
  overlay(): Promise<string>;
  overlayShows(text: string): Promise<void>;
  /** Marks this load of the page. The result says whether it is still that load. */
  mark(): Promise<() => Promise<boolean>>;
}

export async function visit(url: string): Promise<DevPage> {
  const watched = await openPage();
  onTestFinished(() => watched.close());
  const { page } = watched;
  await page.goto(url, { timeout: PATIENT.timeout });
  const overlay = () =>
    page.evaluate(() => {
      const parts = document
        .querySelector("vite-error-overlay")
        ?.shadowRoot!.querySelectorAll(".message, .frame");
      return [...(parts ?? [])].map((part) => part.textContent).join("\n");
    });
  const textOf = (selector: string) =>
    page.evaluate((query) => document.querySelector(query)?.textContent, selector);
  return {
    ...watched,
    overlay,
    shows: (selector, text) => expect.poll(() => textOf(selector), PATIENT).toBe(text),
    overlayShows: (text) => expect.poll(overlay, PATIENT).toContain(text),
    async mark() {
      const origin = () => page.evaluate(() => performance.timeOrigin);
      const first = await origin();
      return async () => (await origin()) === first;
    },
  };
}

/** A counter whose heading is the AssemblyScript expression `title`, on line 6. */
export function counter(title: string, imports = ""): string {
  return `import { Component, Element, button, div, h1, render } from "mote-dom";${imports}
class Counter extends Component {
  count: i32 = 0;
  render(): Element {
    return div().add(
      h1().text(${title}),
      button().id("add").text(this.count).on("click", () => { this.count++; this.update(); }),
      button().id("trap").text("trap").on("click", () => this.fail()),
    );
  }
  fail(): void {
    throw new Error("No luck \\u001b[31m<b>today</b>\\u0007");
  }
}
render("app", new Counter());
`;
}

export function utf16(text: string): Buffer {
  return Buffer.from(`\ufeff${text}`, "utf16le");
}

/** The types of the messages that the dev server has ready for a tab that connects now. */
export async function greetingsOf(url: string): Promise<string[]> {
  const types: string[] = [];
  const socket = new WebSocket(url, "vite-hmr");
  socket.on("message", (text) => types.push(JSON.parse(`${text}`).type));
  await once(socket, "open");
  // The answer comes behind all that was waiting.
  socket.ping();
  await once(socket, "pong");
  socket.close();
  await once(socket, "close");
  return types;
}
