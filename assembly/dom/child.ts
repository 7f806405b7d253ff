// The transform converts whatever is written where a `Child` or a `Value` is expected. Editors see
// them as the unions that they stand for.
import { Node } from "./node";

/** A node, a string, a number, `null`, or an array of or a function that returns any of those. */
export type Child = Node | null;
