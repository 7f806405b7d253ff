/** A page that is written under Node cannot wait for a reply, so a resource stays loading. */
export function canFetch(): boolean {
  return false;
}
