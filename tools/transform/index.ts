import type { Parser, Program } from "assemblyscript";
import { closures } from "./closures/index.js";
import { components } from "./components/index.js";
import { checkCompiler } from "./base/hooks.js";
import { json } from "./json/index.js";
import { library } from "./library/index.js";
import { memory } from "./memory/index.js";
import type { Pass } from "./base/pass.js";
import { reload } from "./reload/index.js";
import { syntax } from "./syntax/index.js";

/** In order. A pass that writes arrow functions into the tree must come before `closures`. */
const passes: Pass[] = [syntax, components, closures, library, json, reload, memory];

/** The asc transform that every Mote build applies. */
export default class MoteTransform {
  /** asc puts this on the prototype before it calls the constructor. */
  declare readonly program: Program;
  readonly #program: Program;

  constructor() {
    // The prototype is shared, so a build that starts later would replace `this.program`.
    this.#program = (this as MoteTransform).program;
    checkCompiler(this.#program);
    for (const pass of passes) pass.beforeParse?.(this.#program);
  }

  afterParse(parser: Parser): void {
    for (const pass of passes) pass.afterParse?.(this.#program, parser);
  }
}
