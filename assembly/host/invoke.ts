/**
 * The host calls the toolkit's function values through here, and never through the table, so closures work.
 * `argument` is typed as an object so that it is kept alive during the call.
 */
export function invoke(callback: (argument: Object | null) => void, argument: Object | null): void {
  callback(argument);
}
