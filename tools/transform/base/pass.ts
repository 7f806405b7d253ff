import type { Parser, Program } from "assemblyscript";

/** One step of the transform. A pass keeps no state of its own between programs. */
export interface Pass {
  /** Runs before any file is parsed. */
  beforeParse?(program: Program): void;
  /** Runs when every file is parsed: the time to rewrite syntax trees and to call `onCompile`. */
  afterParse?(program: Program, parser: Parser): void;
}
