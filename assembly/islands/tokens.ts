// An island's state crosses as a flat list of JSON tokens: its constructor's arguments, then its
// fields, then what has become of the arguments. Both sides walk the same types in the same order,
// so the list needs no names. Objects are numbered as their contents begin.

/** What stands for a reference. */
export const enum Token {
  Null,
  /** The browser keeps what its constructor put here. */
  Leave,
  /** The same, and the contents follow. So closures that hold the object see them too. */
  Patch,
  /** A new object, whose contents follow. */
  Fresh,
  /** Plus twice the number of an earlier object, and plus one if its contents follow again. */
  Known,
}

/** In place of a class's position among those that a type may hold, for one that has no contents. */
export const OTHER_CLASS = -1;
