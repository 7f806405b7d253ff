// Puts a problem in the form that Vite's overlay shows.
import { relative } from "node:path";
import { normalizePath, type ErrorPayload } from "vite";
import { escapeHTML } from "../../glue/shared/html/escape.js";
import { readTextFile } from "../compiler/text-file.js";

export interface Problem {
  message: string;
  /** An excerpt of the source, and whatever follows the first message. */
  frame: string;
}

const CONTEXT_LINES = 2;
const LONGEST_LINE = 200;

/** The compiler's messages have their excerpts already. */
export function compileProblem(text: string): Problem {
  const [message, ...rest] = text.split("\n");
  return { message, frame: rest.join("\n") };
}

/** `text` may come from a browser, so only a file among `sources` is ever quoted. */
export function trapProblem(text: string, root: string, sources: string[]): Problem {
  const files = new Map(sources.map((file) => [normalizePath(relative(root, file)), file]));
  for (const [, name, line] of text.matchAll(/^\s+at (.+):(\d+)$/gm)) {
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
  return `${message}\n${frame}`.trimEnd();
}

export function overlayPayload({ message, frame }: Problem): ErrorPayload {
  // The overlay trims the frame, which would shift its first line against the others.
  return { type: "error", err: { message, frame: frame && `\u200b${frame}`, stack: "" } };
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
