// What `mote-dom/testing` calls. Only its builds load this file.
import { permanentScope } from "./base/scope";
import { commit, retire } from "./core/commit";
import { Mount } from "./core/mount";
import { Child } from "./dom/child";
import { render } from "./dom/root";
import { discardRegion } from "./host/regions";

/** Shows what an exported component gave. */
export function mountExported(node: Child): void {
  render("app", node);
}

/** Takes every root off the page, and ends what the top level started. */
export function unmountApp(): void {
  const app = permanentScope();
  let item = app.first;
  while (item) {
    if (item instanceof Mount) discardRegion(changetype<Mount>(item));
    item = item.next == app.first ? null : item.next;
  }
  retire(app);
  commit();
}
