/** A fault in the app or its set-up. The message says everything, so no stack is shown with it. */
export class BuildError extends Error {
  override name = "BuildError";

  constructor(message: string) {
    super(message);
    this.stack = message;
  }
}
