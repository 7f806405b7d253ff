import { BuildError } from "../files/build-error.js";
import { formatExcerpt } from "../files/excerpt.js";

/** Offsets in a `.mote` file. */
export interface Span {
  start: number;
  end: number;
}

/** The user's code, with the way back from each of its characters to the file. */
export interface Snippet {
  text: string;
  originOf(index: number): number;
}

export function sliceSnippet(snippet: Snippet, start: number, end?: number): Snippet {
  return { text: snippet.text.slice(start, end), originOf: (at) => snippet.originOf(start + at) };
}

export function trimSnippet(snippet: Snippet): Snippet {
  const { text } = snippet;
  return sliceSnippet(snippet, text.length - text.trimStart().length, text.trimEnd().length);
}

export function spanOf(snippet: Snippet): Span {
  return { start: snippet.originOf(0), end: snippet.originOf(snippet.text.length) };
}

/** One `.mote` file. */
export class MarkupSource {
  /** `name` is the path that messages show. */
  constructor(
    readonly path: string,
    readonly name: string,
    readonly text: string,
  ) {}

  snippet({ start, end }: Span): Snippet {
    return { text: this.text.slice(start, end), originOf: (index) => start + index };
  }

  fail({ start, end }: Span, message: string): never {
    const place = { name: this.name, text: this.text, start, end };
    throw new BuildError(formatExcerpt(place, `error: ${message}`));
  }
}
