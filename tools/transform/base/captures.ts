import type * as as from "assemblyscript";
import type { Slot } from "./tree.js";

/** Inside an arrow, the name of the local that holds the enclosing method's `this`. */
export const CAPTURED_THIS = "~this";

/** The names of the enclosing locals that each function expression needs. */
export const capturedNames = new WeakMap<as.FunctionExpression, string[]>();

/** The `super` keywords that stand inside arrows. */
export const capturedSupers = new WeakSet<as.Node>();

/** A point in the order in which a function's code runs. */
export interface Moment {
  time: number;
}

/** A function, a field initialiser or the top level of a file. */
export interface Frame {
  parent: Frame | null;
  declaration: as.FunctionDeclaration | null;
  captures: Set<Binding>;
  /** The end of each loop that is open, outermost first. */
  loops: Moment[];
  /** The time at which the default arguments are done, or Infinity until then. */
  bodyStart: number;
}

export interface Scope {
  parent: Scope | null;
  frame: Frame;
  /** A null entry hides an outer name without offering a variable. */
  names: Map<string, Binding | null>;
  /** The statements being walked (in a `switch`, those of one case), and the current one. */
  statements: as.Statement[] | null;
  current: as.Statement | null;
}

export interface Use {
  slot: Slot;
  isWrite: boolean;
  /** Whether it could run before the variable's declaration. */
  isEarly: boolean;
  /** Whether it is in a default argument of the function that owns the variable. */
  inParameters: boolean;
}

/** A local variable, a parameter or `this`, with all that decides how closures share it. */
export class Binding {
  uses: Use[] = [];
  /** Whether the walk has passed its declaration. */
  isDeclared = false;
  /** The statements among which it is declared. */
  statements: as.Statement[] | null = null;
  /** The `for` loop that declares it, and copies it for each iteration. */
  loop: as.ForStatement | null = null;
  /** How many of the frame's loops give it a fresh binding each time round. */
  loopDepth: number;
  firstCapture = Infinity;
  /** When each assignment has last happened. One made by a closure can happen at any time. */
  writes: Moment[] = [];
  /** The first statement that captures it before its declaration. */
  capturedEarlyBy: as.Statement | null = null;
  isCapturedInLoopInitializer = false;
  /** For a `var`: whether the code relies on its being function-scoped. */
  escapesBlock = false;

  constructor(
    public name: string,
    readonly scope: Scope,
    readonly declaration: as.VariableDeclaration | as.ParameterNode | null,
  ) {
    this.loopDepth = scope.frame.loops.length;
  }

  get isCaptured(): boolean {
    return this.firstCapture !== Infinity;
  }

  /** Whether a copy taken by a closure could go stale. */
  get changesAfterCapture(): boolean {
    return this.writes.some((write) => write.time > this.firstCapture);
  }
}
