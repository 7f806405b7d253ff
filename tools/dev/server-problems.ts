// What the dev server shows when a page fails on the server.
import type { ResolvedConfig } from "vite";
import { describeFailure } from "../vite/describe-failure.js";
import { BuildError } from "../files/build-error.js";
import { printable } from "../reload/browser-reports.js";
import { compileProblem, problemPage, trapProblem, type Problem } from "../reload/overlay.js";
import { HTML_TYPE } from "./requests.js";

/** Only a file among `sources` is quoted. */
export function serverProblem(error: unknown, root: string, sources: string[]): Problem {
  if (error instanceof BuildError) return compileProblem(error.message);
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const places = stack.match(/^ {4}at [^:(\n]+:\d+$/gm) ?? [];
  const text = places.length
    ? [(error as Error).message, ...places].join("\n")
    : describeFailure(error, root);
  return trapProblem(printable(text), root, sources);
}

export function problemResponse(problem: Problem, { base, server }: ResolvedConfig): Response {
  const html = problemPage(problem, `${server.origin ?? ""}${base}@vite/client`);
  return new Response(html, { status: 500, headers: { "content-type": HTML_TYPE } });
}
