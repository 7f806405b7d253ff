/** Nothing is mounted under Node, so there is never anything to update. */
export function requestFlush(): void {}
