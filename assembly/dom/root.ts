import { permanentScope } from "../base/scope";
import { attempt } from "../core/attempt";
import { commit } from "../core/commit";
import { Mount } from "../core/mount";
import { closeRoot, openRoot } from "../host/regions";
import { Child } from "./child";
import { adoptSetup, build } from "./node";
import { keepPlace, keepVariables } from "./reload";
import { writeRoot } from "./server-root";

/**
 * Replaces the content of the element with this id. Components that were there are unmounted.
 * If there is no such element, reports its name and returns false.
 */
export function render(parentId: string, node: Child): bool {
  return mountRoot(parentId, node, true);
}

/** Like `render`, but adds `node` after the content that is there. */
export function append(parentId: string, node: Child): bool {
  return mountRoot(parentId, node, false);
}

function mountRoot(parentId: string, node: Child, replace: bool): bool {
  if (isDefined(MOTE_WRITES_PAGES)) return writeRoot(parentId, node, replace);
  if (isDefined(MOTE_RELOADS)) keepVariables();
  const root = new Mount();
  if (!openRoot(root, parentId, replace)) return false;
  permanentScope().own(root);
  if (isDefined(MOTE_RELOADS)) keepPlace(root, "root " + parentId, null);
  const built = attempt<Child>(root, build, node);
  // After the build, since a component takes its own setup along when it moves to another root.
  if (node) adoptSetup(node, root);
  closeRoot();
  commit();
  return built;
}
