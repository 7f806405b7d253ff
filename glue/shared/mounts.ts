// The end of a mount. It is shared because writing HTML disposes of mounts too, under Node as well.
import type { Pointer } from "./instance.js";
import { handles } from "./objects.js";

/** What the host holds for a mount that is on the page. */
export interface Mounted {
  /** The wasm object that owns the region. Keyed fragments and raw markup have none. */
  _mount?: Pointer;
  /** It was rendered into its parent by id, so that parent's patches leave it alone. */
  _isRoot?: boolean;
}

/** How many root regions there are. */
export let roots = 0;

export function countRoot(): void {
  roots++;
}

export function releaseRegion(mount: Pointer): void {
  const region = handles.get(mount) as (Mounted & { _pass: number }) | undefined;
  if (!region) return;
  handles.delete(mount);
  region._pass++;
  region._mount = 0;
  if (region._isRoot) roots--;
}
