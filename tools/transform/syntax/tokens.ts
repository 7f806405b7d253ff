import { Token } from "assemblyscript";
import type { IdentifierHandling, Parser, Source, Tokenizer } from "assemblyscript";
import { override } from "../base/hooks.js";
import { isStandardLibrary } from "../base/origins.js";

export interface TokenizerInternals extends Pick<Tokenizer, "source" | "pos" | "tokenPos"> {
  unsafeNext(identifiers?: IdentifierHandling, maxLength?: number): Token;
}

/** Where a file has the operators that the compiler's grammar lacks. */
export interface NullishOperators {
  /** The end of each token read as `!` in place of `?.`. */
  chains: Set<number>;
  /** The start of each `??`. */
  coalescing: Set<number>;
}

export const nullishOperators = new WeakMap<Source, NullishOperators>();

/** Calls `listener` with the tokenizer of each file outside the standard library. */
export function onTokenizer(parser: Parser, listener: (tokens: TokenizerInternals) => void): void {
  const seen = new WeakSet<Tokenizer>();
  override(parser, "parseTopLevelStatement", (original, tokens, ...rest) => {
    if (!seen.has(tokens)) {
      seen.add(tokens);
      if (!isStandardLibrary(tokens.source)) listener(tokens as unknown as TokenizerInternals);
    }
    return original(tokens, ...rest);
  });
}

/**
 * Reads `a?.b` as `a!.b`, `f?.()` as `f!()` and `a ?? b` as `a || b`. Each pair binds alike, so
 * the stock parser builds the right tree, and positions in the user's text stay true.
 */
export function readNullishOperators(tokens: TokenizerInternals): void {
  const { text } = tokens.source;
  const found: NullishOperators = { chains: new Set(), coalescing: new Set() };
  override(tokens, "unsafeNext", (original, ...args) => {
    const token = original(...args);
    if (token !== Token.Question) return token;
    if (text[tokens.pos] === "?") {
      nullishOperators.set(tokens.source, found);
      found.coalescing.add(tokens.tokenPos);
      tokens.pos++;
      return Token.Bar_Bar;
    }
    // `a?.5:1` is a conditional.
    if (text[tokens.pos] !== "." || /\d/.test(text[tokens.pos + 1] ?? "")) return token;
    const callOrIndex = /\s*[([]/y;
    callOrIndex.lastIndex = tokens.pos + 1;
    if (callOrIndex.test(text)) tokens.pos++;
    nullishOperators.set(tokens.source, found);
    found.chains.add(tokens.pos);
    return Token.Exclamation;
  });
}
