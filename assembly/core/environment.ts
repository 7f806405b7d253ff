import { choosePageStatus } from "../host/pages";

/**
 * Whether this code runs under Node rather than in a page. It is a constant, so a release for the
 * browser leaves out what only a true answer reaches.
 */
export function isServer(): bool {
  return isDefined(MOTE_SERVER);
}

/**
 * Sets the status of the page that a server is writing, such as 404 for a record that does not exist.
 * It may be 200, or from 400 to 499. Anywhere else this does nothing.
 */
export function setStatus(status: i32): void {
  if (isDefined(MOTE_WRITES_PAGES)) choosePageStatus(status);
}
