/** How far the current piece of work has got. */
export namespace progress {
  /** How many nodes the walk is inside. The page is half-built unless this is 0. */
  export let depth: i32 = 0;

  /** Counts walks, so that a node can tell that it is met twice in one. */
  export let walk: i32 = 0;

  /** The address of the description that the latest view to render gave. */
  export let viewRoot: usize = 0;

  /** The walk has hit the depth limit, and mounts nothing more until it ends. */
  export let tooDeep: bool = false;

  /** The walk is writing HTML text, so nothing is mounted. */
  export let writingHTML: bool = false;

  /** On a server: that text goes straight into the page's bytes, rather than to the host. */
  export let streaming: bool = false;
}
