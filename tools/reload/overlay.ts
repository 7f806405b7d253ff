// Puts a problem in the form that Vite's overlay shows.
import { relative } from "node:path";
import { normalizePath, type ErrorPayload } from "vite";
import { escapeHTML } from "../../glue/shared/escape.js";
import { readTextFile } from "../files/text-file.js";

export interface Problem {
  message: string;
  /** A place and an excerpt of its source, if there is one. More messages may follow. */
  frame: string;
}

const CONTEXT_LINES = 2;
const LONGEST_LINE = 200;

/** The compiler's messages have their excerpts already. */
export function compileProblem(text: string): Problem {
  const [, place, message, rest] = /^(.+?:\d+:\d+): (.*)(\n +\d+ \|[^]*)/.exec(text) ?? [];
  return place
    ? { message: `${place}: ${message}`, frame: place + rest }
    : { message: text, frame: "" };
}

/** `text` may come from a browser, so only a file among `sources` is ever quoted. */
export function trapProblem(text: string, root: string, sources: string[]): Problem {
  const files = new Map(sources.map((file) => [normalizePath(relative(root, file)), file]));
  // The message of a `throw` or an `assert` ends with its own place.
  for (const match of text.matchAll(/\(([^()]+):(\d+):\d+\)$|^ +at (.+):(\d+)$/gm)) {
    const [name, line] = match.slice(1).filter(Boolean);
    const lines = files.has(name) ? excerpt(files.get(name)!, Number(line)) : "";
    if (lines) return { message: text, frame: `${name}:${line}\n${lines}` };
  }
  return { message: text, frame: "" };
}

function excerpt(file: string, line: number): string {
  let lines: string[];
  try {
    lines = readTextFile(file).split("\n");
  } catch {
    return "";
  }
  const first = Math.max(1, line - CONTEXT_LINES);
  const width = String(line + CONTEXT_LINES).length;
  return lines
    .slice(first - 1, line + CONTEXT_LINES)
    .map((code, offset) => {
      const number = String(first + offset).padStart(width);
      return `${first + offset === line ? ">" : " "} ${number} | ${code.slice(0, LONGEST_LINE)}`;
    })
    .join("\n");
}

export function problemText({ message, frame }: Problem): string {
  const [place] = frame.split("\n");
  return message.startsWith(place) ? message + frame.slice(place.length) : `${message}\n${frame}`;
}

export function overlayPayload({ message, frame }: Problem): ErrorPayload {
  // The overlay shows a frame only if it finds a whole numbered line in it.
  return { type: "error", err: { message, frame: `${frame}\n`, stack: "" } };
}

/** Stands in for a page that cannot be rendered. Vite's client reloads it after the next edit. */
export function problemPage(problem: Problem, clientUrl: string): string {
  const json = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Mote error</title>
<pre>${escapeHTML(problemText(problem))}</pre>
<script type="module">
import { ErrorOverlay } from ${json(clientUrl)};
if (!document.querySelector("vite-error-overlay")) {
  document.body.append(new ErrorOverlay(${json(overlayPayload(problem).err)}));
}
</script>
</html>
`;
}
