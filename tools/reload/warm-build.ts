import type { BuiltApp } from "../compiler/build-app.js";
import { Inputs } from "./inputs.js";

/** Builds an app, and names each file before it is read. */
export type Recipe = (onRead: (file: string) => void) => Promise<BuiltApp>;

/** One entry of an app, which the dev server compiles again whenever its sources change. */
export class WarmBuild {
  /** The last build that succeeded. Pages go on getting it while the source is broken. */
  app?: BuiltApp;
  /** Why the latest one failed. */
  error?: Error;
  inputs = new Inputs();

  constructor(
    readonly entry: string,
    private readonly recipe: Recipe,
  ) {}

  /** Compiles until the result is that of what is on disk, so a half-written file never shows. */
  async run(): Promise<void> {
    let outcome: BuiltApp | Error;
    do {
      this.inputs = new Inputs();
      outcome = await this.recipe(this.inputs.add).catch(asError);
    } while (this.inputs.findChange());
    this.error = outcome instanceof Error ? outcome : undefined;
    if (!(outcome instanceof Error)) this.app = outcome;
  }
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
