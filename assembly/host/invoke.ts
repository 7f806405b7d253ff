/** The host's only way in. It calls through here, and never through the table, so closures work. */
export function invoke(callback: (argument: usize) => void, argument: usize): void {
  callback(argument);
}
