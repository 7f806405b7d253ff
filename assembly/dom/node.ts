import { appCalls } from "../base/build-facts";
import { progress } from "../base/progress";
import { Scope, current, orPermanent, userScope } from "../base/scope";
import { Part } from "../core/part";
import { reportTooDeep } from "../host/faults";
import { Child } from "./child";
import { streamNode } from "./server-walk";

/** Elements, components, fragments and lists nest at most this deep. */
const MAX_DEPTH = 1024;

/** Anything that can be put on a page: an element, a fragment, a component, a list. */
export abstract class Node {
  // Subclasses written by users share this namespace, hence the underscores.

  /** @internal Where this node was last added, so that adding it elsewhere moves it. */
  __place: Part | null = null;

  /** @internal What was started while this node was made. Its mount takes that over. */
  __setup: Scope | null = null;

  /** @internal Tells the host what this node looks like, at the host's current position. */
  abstract __build(): void;
}

/** The one walk behind creating nodes, patching them and writing HTML. */
export function build(node: Child): void {
  if (!node) return;
  if (progress.depth >= MAX_DEPTH) {
    if (!progress.tooDeep) reportTooDeep(MAX_DEPTH);
    progress.tooDeep = true;
    return;
  }
  if (!progress.depth++) {
    progress.walk++;
    progress.tooDeep = false;
  }
  if (isDefined(MOTE_WRITES_PAGES) && progress.streaming) streamNode(node);
  else node.__build();
  progress.depth--;
}

/**
 * The transform rewrites `new SomeComponent()`, and the node passed to `render`, as
 * `endSetup(beginSetup(), …)`. Effects and listeners that start in between then last as long as
 * the node is mounted, rather than as long as the code that happened to create it.
 */
export function beginSetup(): Scope | null {
  if (!appCalls(userScope)) return null;
  const setup = new Scope();
  // Linked at once, so that what starts in it still has an owner if the making traps.
  orPermanent(current.scope).own(setup);
  return (current.scope = setup);
}

export function endSetup(setup: Scope | null, node: Child): Child {
  if (appCalls(userScope) && setup) {
    current.scope = setup.owner;
    if (!setup.first) {
      // So a node that is never mounted leaves nothing behind.
      setup.leaveOwner();
    } else if (node) {
      // A component made inside the argument of `render` has a setup of its own already.
      adoptSetup(node, setup);
      node.__setup = setup;
    }
  }
  return node;
}

/** Ties what was started while `node` was made to the life of `owner`. */
export function adoptSetup(node: Node, owner: Scope): void {
  const setup = node.__setup;
  if (!appCalls(userScope) || !setup) return;
  node.__setup = null;
  if (!setup.isDisposed) owner.own(setup);
}
