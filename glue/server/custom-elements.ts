/** There is no page to define an element in, and the same entry must still run. */
export function registerElement(): boolean {
  return true;
}
