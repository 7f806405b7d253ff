// What `mote-dom/testing` calls. Only its builds load this file.
import { commit, retire } from "./commit";
import { discardRegion } from "./host/regions";
import { Child } from "./inputs";
import { Mount } from "./mount";
import { render } from "./root";
import { permanentScope } from "./scope";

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
