// The transform converts whatever is written where these types are expected. Editors see them as
// the unions that they stand for.
import { Node } from "./node";
import { AnyValue } from "./values";

/** A string, a number, a bool, `null`, or a function that returns one of those. */
export type Value = AnyValue | null;

/** A node, a string, a number, `null`, or an array of or a function that returns any of those. */
export type Child = Node | null;
