import { Scope } from "../base/scope";
import { releaseRegion } from "../host/regions";

/** A scope that has nodes on the page. What its event handlers start lasts as long as it does. */
export class Mount extends Scope {
  dispose(): void {
    // First, so that no event can reach a listener while it is being freed.
    releaseRegion(this);
    super.dispose();
  }
}

/** The mount that `scope` is, or lies in. */
export function mountOf(scope: Scope | null): Mount | null {
  while (scope && !(scope instanceof Mount)) scope = scope.owner;
  return changetype<Mount | null>(scope);
}
