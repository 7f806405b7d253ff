/**
 * Whether this code runs under Node rather than in a page. It is a constant, so a release for the
 * browser leaves out what only a true answer reaches.
 */
export function isServer(): bool {
  return isDefined(MOTE_SERVER);
}
