// Prints what the glue of a page sends: see glue/browser/reload.ts.
import { stripVTControlCharacters } from "node:util";
import type { ViteDevServer } from "vite";
import { overlayPayload, problemText, trapProblem } from "./overlay.js";

/** `Fault.Trap`. The catalogue cannot be imported, as it needs the linker's constants. */
const TRAP = 1;

const LONGEST_TEXT = 4000;

/** At most this many reports are printed in one period, and each text only once. */
const MOST_REPORTS = 20;
const PERIOD_MS = 5000;

/** Text from a page may hold anything that a user typed, and must not steer the terminal. */
export function printable(text: string): string {
  const cut = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return stripVTControlCharacters(cut).replace(/(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu, "");
}

export class BrowserReports {
  private readonly printed = new Set<string>();
  private periodStart = 0;

  /** `sources` gives the files that an excerpt may come from. */
  constructor(
    private readonly server: ViteDevServer,
    sources: () => string[],
  ) {
    const { root, logger } = server.config;
    const { hot } = server.environments.client;
    const shown = new WeakMap<object, Set<string>>();

    hot.on("mote:notice", (data: unknown) => {
      const text = textOf(data);
      if (this.admits(text)) logger.info(text, { timestamp: true });
    });

    hot.on("mote:fault", (data: unknown, client) => {
      const text = textOf(data);
      if (!text || (data as { fault: unknown }).fault !== TRAP) {
        if (this.admits(text)) logger.warn(text, { timestamp: true });
        return;
      }
      const isNews = this.admits(text);
      const seen = shown.get(client) ?? new Set<string>();
      // A timer that traps again and again must not make the overlay impossible to dismiss.
      if (!isNews && (seen.has(text) || seen.size >= MOST_REPORTS)) return;
      shown.set(client, seen.add(text));
      const problem = trapProblem(text, root, sources());
      if (isNews) logger.error(printable(problemText(problem)), { timestamp: true });
      client.send(overlayPayload(problem));
    });
  }

  /** After an edit, the same text is news again. */
  reset(): void {
    this.printed.clear();
    this.periodStart = Date.now();
  }

  private admits(text: string): boolean {
    if (Date.now() - this.periodStart > PERIOD_MS) this.reset();
    if (!text || this.printed.has(text) || this.printed.size > MOST_REPORTS) return false;
    if (this.printed.add(text).size <= MOST_REPORTS) return true;
    this.server.config.logger.warn("The page reports more. See the browser's console.");
    return false;
  }
}

function textOf(data: unknown): string {
  const { text } = Object(data) as { text?: unknown };
  return typeof text === "string" ? printable(text) : "";
}
