// Imports nothing heavy, because it has to run before Vite is loaded.

/** Whether output may hold colour and control codes. */
export function isStyled(): boolean {
  const { NO_COLOR, TERM } = process.env;
  return !!process.stdout.isTTY && !!process.stderr.isTTY && !NO_COLOR && TERM !== "dumb";
}

/** Vite and its libraries colour even a pipe if `CI` is set, unless they find this as they load. */
export function settleColour(): void {
  if (isStyled()) return;
  process.env.NO_COLOR = "1";
  delete process.env.FORCE_COLOR;
}
