import { parseAddress, pathOf, segmentsOf } from "../../glue/shared/route-addresses.js";

/** Pages are rendered for this origin. It is reserved, so no link to a real site is taken for one. */
export const ORIGIN = "http://prerender.invalid";

export const NOT_FOUND_FILE = "404.html";

/** For a 404. The short one reads better on a page, and the long one gets past "/:slug". */
export const MISSING_ADDRESSES = ["/404", "/404".repeat(12)];

const INDEX_FILE = "index.html";

/** An address of a site, and the file that answers it. */
export class Page {
  /** The decoded parts of its path, after the base. */
  readonly segments: string[];
  /** As the router spells it. */
  readonly path: string;
  /** What is rendered. */
  readonly url: URL;
  /** The folders of its file, and then that file's name. */
  readonly names: string[];

  private constructor(
    base: string,
    address: string,
    /** How the build came to it. */
    private readonly source: string,
    readonly isNotFound: boolean,
  ) {
    const parts = parseAddress(address).pathname.split("/").filter(Boolean);
    if (parts.at(-1) === INDEX_FILE) parts.pop();
    const encoded = parts.join("/");
    this.segments = segmentsOf(encoded);
    this.path = pathOf(`/${encoded}`);
    this.url = new URL(ORIGIN + base + encoded);
    const isFile = /\.html?$/.test(encoded);
    this.names = isNotFound
      ? [NOT_FOUND_FILE]
      : [...this.segments, ...(isFile ? [] : [INDEX_FILE])];
  }

  static entry(base: string): Page {
    return new Page(base, "/", "the entry", false);
  }

  /** The page for an address inside `base`, whatever its query and fragment. */
  static at(base: string, address: string, source: string): Page {
    return new Page(base, address, source, false);
  }

  /** The page that a host shows for what it lacks, as rendered at `address`. */
  static notFound(base: string, address: string): Page {
    return new Page(base, address, `rendered for ${NOT_FOUND_FILE}`, true);
  }

  /** Tells pages apart. An escaped slash stays escaped, so /a%2Fb is not taken for /a/b. */
  get file(): string {
    return this.names.map((name) => name.replace(/\/|%(?=2f|25)/gi, encodeURIComponent)).join("/");
  }

  /** What a browser resolves its relative URLs against: a host adds a slash to a folder's path. */
  get servedAt(): URL {
    const isFolder = this.segments.length && this.names.at(-1) === INDEX_FILE;
    return isFolder ? new URL(`${this.url}/`) : this.url;
  }

  get label(): string {
    return this.isNotFound ? NOT_FOUND_FILE : this.path;
  }

  toString(): string {
    return `${this.path} (${this.source})`;
  }
}
