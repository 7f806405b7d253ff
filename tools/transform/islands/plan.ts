// What a survey of the whole app finds out about its islands. The server's build and the browser's
// each make the same survey, so they agree without knowing of each other. A plan outlives the
// compile that made it, and so refers to everything by name.
import * as as from "assemblyscript";
import { isAppSource } from "../base/origins.js";

export interface IslandPlan {
  /** How islands are made, by {@link siteKey} of each `new`. */
  sites: Map<string, Recipe>;
  /** The top-level variables that the browser has, each with its name as an island, or "". */
  variables: Map<string, string>;
  /** The other top-level statements that it runs, by {@link statementKeys}. */
  statements: Set<string>;
  /** The classes whose objects a type may hold, by the type's internal name. */
  subclasses: Map<string, TypeName[]>;
  /** Whether an island shows a router's views. */
  showsRoutes: boolean;
  /** Whether any component is given an id. */
  hasIds: boolean;
}

/** One way to make an island. */
export interface Recipe {
  name: string;
  type: TypeName;
  /** As many as were written. */
  args: Argument[];
}

/**
 * A copy of the server's value, a plain `null`, or the browser's own top-level constant. A "literal"
 * is a copy too, but leaves out fields that cannot be copied, and those get their defaults.
 */
export type Argument = "copy" | "literal" | "null" | { variable: string };

export interface TypeName {
  path: string;
  args: TypeName[];
  nullable: boolean;
}

export function emptyPlan(): IslandPlan {
  return {
    sites: new Map(),
    variables: new Map(),
    statements: new Set(),
    subclasses: new Map(),
    showsRoutes: false,
    hasIds: false,
  };
}

/** In a generic function, one `new` may make several classes. */
export function siteKey({ range }: as.Node, type: as.Class): string {
  return `${range.source.internalPath}:${range.start} ${type.internalName}`;
}

/** Gives a function that names each top-level statement, when called for each in turn. */
export function statementKeys(): (statement: as.Statement) => string {
  const counts = new Map<string, number>();
  return ({ range: { source } }) => {
    const count = counts.get(source.internalPath) ?? 0;
    counts.set(source.internalPath, count + 1);
    return `${source.internalPath}#${count}`;
  };
}

/** Whether a top-level statement does something, as opposed to declaring something. */
export function isAction(statement: as.Statement): boolean {
  const declares =
    statement instanceof as.DeclarationStatement ||
    statement instanceof as.VariableStatement ||
    statement instanceof as.ImportStatement ||
    statement instanceof as.ExportStatement ||
    statement instanceof as.ExportDefaultStatement ||
    statement.kind === as.NodeKind.IndexSignature;
  return !declares && isAppSource(statement.range.source);
}

const { bool, i8, u8, i16, u16, i32, u32, i64, u64, isize32, usize32, f32, f64 } = as.Type;
const NUMBER_TYPES = new Map(
  [bool, i8, u8, i16, u16, i32, u32, i64, u64, isize32, usize32, f32, f64].map((type) => [
    type.toString(),
    type,
  ]),
);

/** Null for a type that involves a function's, which has no name. */
export function nameType(type: as.Type): TypeName | null {
  const instance = type.getClass();
  if (!instance) {
    const path = type.toString();
    return NUMBER_TYPES.has(path) ? { path, args: [], nullable: false } : null;
  }
  const args = (instance.typeArguments ?? []).map(nameType);
  if (args.includes(null)) return null;
  const path = instance.prototype.internalName;
  return { path, args: args as TypeName[], nullable: type.isNullableReference };
}

export function findType(program: as.Program, { path, args, nullable }: TypeName): as.Type {
  if (NUMBER_TYPES.has(path)) return NUMBER_TYPES.get(path)!;
  const element = program.elementsByName.get(path) as as.ClassPrototype;
  const typeArguments = args.length ? args.map((name) => findType(program, name)) : null;
  const { type } = program.resolver.resolveClass(element, typeArguments)!;
  return nullable ? type.asNullable() : type;
}
