// The bytes of a page.
import { Buffer } from "node:buffer";
import type { Output } from "../protocol.js";

export type Piece = string | Uint8Array;

const FIRST_SIZE = 2 ** 16;

/** A larger buffer is not kept for the next render. */
const MAX_KEPT_SIZE = 2 ** 23;

/** One code unit takes at most this many bytes. */
const UNIT_SIZE = 3;

/** One buffer serves every render of an app. */
export class PageOutput implements Output {
  length = 0;
  private expected = 0;
  private buffer = Buffer.allocUnsafeSlow(FIRST_SIZE);

  constructor(readonly limit: number) {}

  clear(): void {
    this.length = this.expected = 0;
    if (this.buffer.length > MAX_KEPT_SIZE) this.buffer = Buffer.allocUnsafeSlow(FIRST_SIZE);
  }

  addBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  addText(text: string): void {
    const most = text.length * UNIT_SIZE;
    if (this.length + most > Math.min(this.buffer.length, this.limit)) {
      this.reserve(Buffer.byteLength(text));
    }
    this.length += this.buffer.write(text, this.length);
  }

  expect(length: number): void {
    this.check((this.expected += length));
  }

  view(start: number): Uint8Array {
    return this.buffer.subarray(start, this.length);
  }

  take(start: number): string {
    const text = this.buffer.toString("utf8", start, this.length);
    this.length = start;
    return text;
  }

  check(size: number): void {
    if (size <= this.limit) return;
    throw new RangeError(`The HTML is larger than the memoryLimit of ${this.limit} bytes.`);
  }

  private reserve(more: number): void {
    const size = this.length + more;
    this.check(size);
    if (size <= this.buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.min(size * 2, this.limit));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}

/** The result is a copy, since a server may hold a response while later pages are written. */
export function joinPieces(pieces: Piece[]): Buffer<ArrayBuffer> {
  // Each string costs two native calls, so short neighbours are joined first.
  const runs: Piece[] = [];
  for (const piece of pieces) {
    const last = runs.at(-1);
    const isShort = typeof last == "string" && last.length + piece.length < FIRST_SIZE / 8;
    if (isShort && typeof piece == "string") runs[runs.length - 1] = last + piece;
    else runs.push(piece);
  }
  const size = runs.reduce((sum, run) => sum + Buffer.byteLength(run), 0);
  const joined = Buffer.allocUnsafe(size);
  let at = 0;
  for (const run of runs) {
    if (typeof run == "string") {
      at += joined.write(run, at);
    } else {
      joined.set(run, at);
      at += run.length;
    }
  }
  return joined;
}

/** A response copies bytes but not a stream, and for a large page that is a good part of the work. */
export function bodyOf(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> | ReadableStream {
  if (bytes.length < FIRST_SIZE) return bytes;
  return new ReadableStream({
    start(controller): void {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

/** Makes the response for content that is all there. A site's server has a cheaper way than this. */
export type Respond = (
  bytes: Uint8Array<ArrayBuffer>,
  status: number,
  headers: Record<string, string>,
) => Response;

export const respondPlainly: Respond = (bytes, status, headers) =>
  new Response(bytes, { status, headers });

export function copyText(text: string, buffer: ArrayBuffer, offset: number): void {
  Buffer.from(buffer, offset, text.length * 2).write(text, "utf16le");
}
