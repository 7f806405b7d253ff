// The order in which routes are tried, and what their paths mean to Hono.
import type { Route, Segment, ServerFile } from "./manifest.js";

const RANKS = { text: 0, param: 1, rest: 3 };
/** Of a path that has ended: `a` goes before `a/[...rest]`. */
const END_RANK = 2;

/** From the left, a name beats `[param]`, which beats `[...rest]`. */
export function bySpecificity(a: Route, b: Route): number {
  const rank = ({ segments }: Route, at: number): number =>
    at < segments.length ? RANKS[segments[at].kind] : END_RANK;
  for (let at = 0; at < Math.max(a.segments.length, b.segments.length); at++) {
    if (rank(a, at) !== rank(b, at)) return rank(a, at) - rank(b, at);
  }
  return 0;
}

function escaped(part: string): string {
  return (
    part.normalize().replace(/[^\w-]/g, (unit) => `~${unit.charCodeAt(0).toString(16)}~`) || "~"
  );
}

/** Both sides are escaped alike, so that nothing in a name or a path means anything to the router. */
export function routerPath(parts: string[]): string {
  let path = "";
  for (const part of parts) path += `/${/^[\w-]+$/.test(part) ? part : escaped(part)}`;
  return path || "/";
}

export function patternOf(segments: Segment[]): string {
  const parts = segments.map(({ kind, name }, at) => {
    if (kind === "text") return routerPath([name]);
    return kind === "param" ? `/:p${at}` : "/*";
  });
  return parts.join("") || "/";
}

export function paramsOf(segments: Segment[], parts: string[]): Record<string, string> {
  const params: Record<string, string> = Object.create(null);
  segments.forEach(({ kind, name }, at) => {
    if (kind !== "text") params[name] = kind === "rest" ? parts.slice(at).join("/") : parts[at];
  });
  return params;
}

export function folderDepth({ file }: ServerFile): number {
  return file.split("/").length;
}

/** Those of `pages` whose folders lie around the path, from the innermost. */
export function pagesAround(pages: Route[], parts: string[]): Route[] {
  const holdsPath = ({ segments }: Route): boolean =>
    segments.every(({ kind, name }, at) =>
      kind === "text" ? name === parts[at]?.normalize() : kind === "rest" || at < parts.length,
    );
  return pages
    .filter(holdsPath)
    .sort((a, b) => b.segments.length - a.segments.length || bySpecificity(a, b));
}

/** A stand-in route for each folder with middleware, which also runs for paths that are not found. */
export function guardedFolders(routes: Route[]): Route[] {
  const folders = new Map<string, Route>();
  for (const { segments, middleware, layouts } of routes) {
    middleware.forEach((own, at) => {
      const depth = folderDepth(own);
      folders.set(own.file, {
        file: own.file,
        // The depth also counts pages/ and the file itself.
        segments: segments.slice(0, depth - 2),
        middleware: middleware.slice(0, at + 1),
        layouts: layouts.filter((layout) => folderDepth(layout) <= depth),
      });
    });
  }
  return [...folders.values()];
}
