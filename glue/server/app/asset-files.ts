// Lists the files of `dist/client` once, so that no request is ever turned into a path.
import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { readFile, readdir, stat } from "node:fs/promises";
import { join } from "node:path";

export interface Content {
  size: number;
  etag: string;
  /** From `start` up to, but not with, `end`. */
  read(start: number, end: number): Uint8Array<ArrayBuffer> | ReadableStream;
}

/** Each gives a file as it is now, or nothing if it has gone. The keys are paths such as "/a.css". */
export type AssetFiles = Map<string, () => Content | undefined>;

/** Past either of these, a file is read from the disk for each request. */
const MAX_KEPT_FILE = 2 ** 21;
const MAX_KEPT_IN_ALL = 2 ** 26;

export function isHidden(name: string): boolean {
  return name.startsWith(".") && name != ".well-known";
}

export function inMemory(bytes: Uint8Array<ArrayBuffer>): () => Content {
  let content: Content | undefined;
  return () =>
    (content ??= {
      size: bytes.length,
      etag: `"${createHash("sha256").update(bytes).digest("base64url").slice(0, 22)}"`,
      read: (start, end) => bytes.subarray(start, end),
    });
}

/** Opens the file only when the body is read, which for a HEAD it never is. */
function streamOf(file: string, start: number, end: number): ReadableStream {
  async function* chunks(): AsyncGenerator<Buffer> {
    if (end > start) yield* createReadStream(file, { start, end: end - 1 });
  }
  const source = chunks();
  return new ReadableStream(
    {
      async pull(controller): Promise<void> {
        const { done, value } = await source.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async (): Promise<void> => void (await source.return(undefined)),
    },
    { highWaterMark: 0 },
  );
}

function onDisk(file: string): Content | undefined {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found?.isFile()) return undefined;
  return {
    size: found.size,
    etag: `"${found.size.toString(36)}-${Math.floor(found.mtimeMs).toString(36)}"`,
    read: (start, end) => streamOf(file, start, end),
  };
}

export async function readAssetFiles(root: string): Promise<AssetFiles> {
  const files: AssetFiles = new Map();
  let room = MAX_KEPT_IN_ALL;
  async function collect(folder: string, prefix: string): Promise<void> {
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (isHidden(entry.name)) continue;
      const path = `${prefix}/${entry.name.normalize()}`;
      const file = join(folder, entry.name);
      if (entry.isDirectory()) await collect(file, path);
      if (!entry.isFile()) continue;
      const { size } = await stat(file);
      const isKept = size <= Math.min(MAX_KEPT_FILE, room);
      if (isKept) room -= size;
      files.set(
        path,
        isKept ? inMemory(await readFile(file)) : (): Content | undefined => onDisk(file),
      );
    }
  }
  await collect(root, "").catch((error: NodeJS.ErrnoException) => {
    // An app with no script and no styles has no files.
    if (error.code != "ENOENT" || error.path != root) throw error;
  });
  return files;
}
