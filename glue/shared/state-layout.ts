// Where an app's objects keep their data. The transform writes this, and a reload reads it.

export const LAYOUT_SECTION = "mote.layout";

/** The export of a top-level variable is this and its position. */
export const VARIABLE_EXPORT = "_variable";

/** Ends the name of a field that only leads a reload to a variable of a `.mote` file's script. */
export const KEPT = "~kept";

/** A number, as `DataView` names it; a pointer to an object; or a pointer to something else. */
export type SlotType =
  | `${"Int" | "Uint"}${8 | 16 | 32}`
  | `Float${32 | 64}`
  | `Big${"Int" | "Uint"}64`
  | "object"
  | "opaque";

export interface FieldLayout {
  name: string;
  type: SlotType;
  offset: number;
}

export interface ClassLayout {
  /** The compiler's full name for the class. */
  name: string;
  /** Its own name, for a message. */
  label: string;
  /** The names and types of its fields. An object is restored only if these are unchanged. */
  shape: string;
  /** "inline" has its items in the object itself, as a `StaticArray` does. */
  kind: "object" | "signal" | "array" | "view" | "inline" | "table";
  /** Those of the object. For a list, of one item, and for a map or a set, of one entry. */
  fields: FieldLayout[];
  /** The bytes of the object, item or entry. An entry ends with its link to the next. */
  size: number;
  /** Its constructor does more than set fields, so only the app can make one. */
  needsConstructor?: boolean;
}

interface VariableLayout {
  /** With its file and its type. */
  name: string;
  label: string;
  type: SlotType;
  isConstant: boolean;
}

export interface StateLayout {
  /** Tells this app from others on the page. */
  entry: string;
  /** By class id. A class that holds no plain data has none. */
  classes: Record<number, ClassLayout | undefined>;
  variables: VariableLayout[];
}
