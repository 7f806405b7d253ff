import {
  CommonFlags,
  Enum,
  FunctionPrototype,
  Global,
  SourceKind,
  type DeclaredElement,
  type File,
  type Program,
  type Type,
} from "assemblyscript";
import { formatAt } from "./diagnostics.js";
import { GLUE_ENTRY } from "./sources.js";

/** How values of one type cross the bridge. Both name functions of glue/shared/app-exports.ts. */
export interface Conversion {
  /** Checks a JavaScript argument and gives its wasm value. */
  lower: string;
  /** Gives the JavaScript value of a wasm result. Absent where the two are the same. */
  lift?: string;
}

export interface Parameter {
  name: string;
  conversion: Conversion;
}

/** Something that the app's entry file exports, as JavaScript sees it. */
export type AppExport = { name: string } & (
  | { kind: "function"; parameters: Parameter[]; required: number; result?: Conversion }
  | { kind: "constant"; conversion: Conversion }
  | { kind: "refused"; reason: string }
);

const NUMBER: Conversion = { lower: "lowerNumber" };
const UNSIGNED: Conversion = { lower: "lowerNumber", lift: "liftUnsigned" };

const CONVERSIONS: Readonly<Record<string, Conversion | undefined>> = {
  ...Object.fromEntries(
    ["i8", "i16", "i32", "isize", "u8", "u16", "f32", "f64"].map((type) => [type, NUMBER]),
  ),
  u32: UNSIGNED,
  usize: UNSIGNED,
  i64: { lower: "lowerBigInt" },
  u64: { lower: "lowerBigInt", lift: "liftUnsignedBigInt" },
  bool: { lower: "lowerBool", lift: "liftBool" },
  "~lib/string/String": { lower: "lowerString", lift: "liftString" },
  "~lib/string/String | null": { lower: "lowerNullableString", lift: "liftString" },
};

/** Describes the exports of the app's entry file, and warns of those that JavaScript cannot use. */
export function findAppExports(program: Program, warn: (text: string) => void): AppExport[] {
  const elements = new Map<string, DeclaredElement>();
  for (const file of program.filesByName.values()) {
    const { sourceKind, normalizedPath } = file.source;
    if (sourceKind === SourceKind.UserEntry && normalizedPath !== GLUE_ENTRY) {
      collect(file, elements, new Set());
    }
  }
  return [...elements].flatMap(([name, element]) => {
    const described = describe(program, name, element);
    if (described?.kind === "refused") {
      warn(formatAt(element.identifierNode.range, `warning: ${described.reason}`));
    }
    return described ?? [];
  });
}

function collect(file: File, elements: Map<string, DeclaredElement>, seen: Set<File>): void {
  if (seen.has(file)) return;
  seen.add(file);
  for (const [name, element] of file.exports ?? []) {
    if (!elements.has(name)) elements.set(name, element);
  }
  for (const other of file.exportsStar ?? []) collect(other, elements, seen);
}

function describe(program: Program, name: string, element: DeclaredElement): AppExport | undefined {
  const refuse = (why: string): AppExport => ({
    name,
    kind: "refused",
    reason: `JavaScript cannot use the export ${name}: ${why}.`,
  });
  const refuseType = (what: string, type: Type): AppExport =>
    refuse(
      `${what} has the type ${type.toString().replace(/[^\s<>(),]*\//g, "")}, ` +
        "and only numbers, bools and strings are converted",
    );

  if (element instanceof Enum) return refuse("it is an enum. Export constants instead");
  if (element instanceof Global) {
    if (!element.is(CommonFlags.Const)) return refuse("it can change. Export a function instead");
    const conversion = CONVERSIONS[element.type.toString()];
    return conversion ? { name, kind: "constant", conversion } : refuseType("it", element.type);
  }
  // asc itself warns that classes and generic functions are not exported.
  if (!(element instanceof FunctionPrototype) || element.is(CommonFlags.Generic)) return undefined;
  const instance = program.resolver.resolveFunction(element, null);
  if (!instance) return undefined;

  const { parameterTypes, requiredParameters, returnType } = instance.signature;
  const parameters: Parameter[] = [];
  for (const [index, type] of parameterTypes.entries()) {
    const parameter = instance.getParameterName(index);
    const conversion = CONVERSIONS[type.toString()];
    if (!conversion) return refuseType(`its parameter ${parameter}`, type);
    parameters.push({ name: parameter, conversion });
  }
  const result = CONVERSIONS[returnType.toString()];
  if (!result && returnType.toString() !== "void") return refuseType("its result", returnType);
  return { name, kind: "function", parameters, required: requiredParameters, result };
}
