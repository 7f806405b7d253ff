// What passes between `mote-dom/server` and the module that a build for a server gives. That module
// holds the app and its glue, and knows nothing of index.html or of HTTP.

/** The default export of that module. `memoryLimit` is in bytes. */
export type ServerModule = (memoryLimit: number) => (job: Job) => Outcome;

/** One render. */
export interface Job {
  url: URL;
  nonce?: string;
  state: {
    /** The page data as JSON, if there is any. */
    readonly dataJSON: string | undefined;
    /** Likewise the value of a resource, which the page must then carry. */
    takeResource(url: string): string | undefined;
  };
  output: Output;
  /** The page to write into, or else the exported component to write. */
  target: Parents | { name: string; args: readonly unknown[] };
  /** Splits raw markup that is bound for the head, and marks its elements if `marked`. */
  splitHead(markup: string, marked: boolean): { subject: string; html: string }[];
  /** Writes `text` as UTF-16, faster than a script can. */
  copyText(text: string, buffer: ArrayBuffer, offset: number): void;
}

/** UTF-8 that grows at its end. It throws rather than pass its limit. */
export interface Output {
  readonly length: number;
  /** In bytes. The app's memory has the same. */
  readonly limit: number;
  addBytes(bytes: Uint8Array): void;
  addText(text: string): void;
  /** Counts text that is on its way here against the limit. */
  expect(length: number): void;
  /** The bytes from `start` on. They are valid until the next render. */
  view(start: number): Uint8Array;
  /** Removes the bytes from `start` on, and gives their text. */
  take(start: number): string;
}

/** The elements of the page that have an id. */
export interface Parents {
  find(id: string): { tag: string; namespace: string } | undefined;
  write(id: string, replace: boolean, content: Uint8Array | string): void;
}

/** What a render leaves beside its HTML. */
export interface Outcome {
  status: number;
  redirect?: string;
  islands: boolean;
  /** How many automatic ids were made. */
  ids: number;
  /** What goes at the end of the head, and the subjects of the tags in that. */
  head: string;
  subjects: string[];
  /** What goes at the end of the body. */
  body: string;
}

/** Other statuses have no page, or are the router's or the server's to give. */
export function checkStatus(status: unknown, name: string): void {
  if (status === 200 || (Number.isInteger(status) && Math.floor(Number(status) / 100) == 4)) return;
  throw new RangeError(`${name} must be 200, or from 400 to 499, not ${status}.`);
}
