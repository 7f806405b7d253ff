// These only document intent. A component's hook runs whether or not its class says `implements`.

/** A component that wants to know when it is in the document. */
export interface Mountable {
  /** Runs once, when the component and all inside it are in the document. Parents go first. */
  onMount(): void;
}

/** A component that wants to know when it has rendered again. */
export interface Updatable {
  /** Runs after each later render, when the page has been patched. */
  onUpdate(): void;
}

/** A component that wants to know when it leaves the document. */
export interface Unmountable {
  /** Runs once, before the component's nodes are removed. */
  onUnmount(): void;
}
