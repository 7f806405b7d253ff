// What the names of files and folders in pages/ mean as parts of a path.
import type { Segment } from "../../glue/server/site/manifest.js";
import { BuildError } from "../files/build-error.js";

/** `names` are those of the folders and the file, without its ending. `file` is for messages. */
export function segmentsOf(names: string[], file: string): Segment[] {
  const segments = names.map((name) => segmentOf(name.normalize(), file));
  const params = new Set<string>();
  segments.forEach(({ kind, name }, at) => {
    if (kind === "text") return;
    if (kind === "rest" && at < segments.length - 1) {
      throw new BuildError(
        `${file}: [...${name}] takes the rest of the path, so it must come last.`,
      );
    }
    if (params.has(name)) throw new BuildError(`${file} has the parameter ${name} twice.`);
    params.add(name);
  });
  return segments;
}

function segmentOf(name: string, file: string): Segment {
  if (!/[[\]]/.test(name)) return { kind: "text", name };
  const match = /^\[(\.\.\.)?([\p{L}_$][\p{L}\p{M}\p{N}_$-]*)\]$/u.exec(name);
  if (match) return { kind: match[1] ? "rest" : "param", name: match[2] };
  throw new BuildError(
    `${file}: the brackets in "${name}" make no parameter. ` +
      "One is the whole name of a file or a folder, as in [id] or [...rest].",
  );
}

/** Is the same for two routes that no path tells apart, on any file system. */
export function routeKey(segments: Segment[]): string {
  return segments
    .map(({ kind, name }) => (kind === "text" ? name.toLowerCase() : `[${kind}]`))
    .join("/");
}

/** As the files spell it, such as "/hello/[name]". */
export function routeText(segments: Segment[]): string {
  const text = ({ kind, name }: Segment): string =>
    kind === "text" ? name : `[${kind === "rest" ? "..." : ""}${name}]`;
  return `/${segments.map(text).join("/")}`;
}
