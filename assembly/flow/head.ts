import { appCalls } from "../base/build-facts";
import { usesHTML } from "../base/features";
import { progress } from "../base/progress";
import { Mount } from "../core/mount";
import { Child } from "../dom/child";
import { Element } from "../dom/element";
import { Node, build } from "../dom/node";
import { beginHead, openHead } from "../host/assets";
import { closeElement } from "../host/elements";
import { Remote } from "./portal";

/** A fragment whose children go elsewhere, so that `.add` works on it as on any element. */
class Head extends Element {
  constructor() {
    super(null);
  }

  __build(): void {
    if (appCalls(usesHTML) && progress.writingHTML) {
      beginHead();
      this.buildChildren();
      closeElement();
    } else {
      build(new HeadRemote(new HeadChildren(this)));
    }
  }

  buildChildren(): void {
    super.__build();
  }
}

class HeadChildren extends Node {
  constructor(private head: Head) {
    super();
  }

  __build(): void {
    this.head.buildChildren();
  }
}

class HeadRemote extends Remote {
  open(root: Mount): bool {
    openHead(root);
    return true;
  }

  sharesPlace(other: Remote): bool {
    return other instanceof HeadRemote;
  }
}

/**
 * Shows `title`, `meta`, `link`, `style`, `script` and `noscript` elements in the document's head,
 * for as long as the place where this was added is mounted. The last title wins.
 */
export function head(...nodes: Child[]): Element {
  const group = new Head();
  for (let index = 0; index < nodes.length; index++) group.addChild(nodes[index]);
  return group;
}
