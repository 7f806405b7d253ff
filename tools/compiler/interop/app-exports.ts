import {
  CommonFlags,
  Enum,
  FunctionPrototype,
  Global,
  type DeclaredElement,
  type File,
} from "assemblyscript";
import { formatAt } from "../base/diagnostics.js";
import { docCommentOf } from "./script-imports.js";
import {
  Unconvertible,
  type Parameter,
  type Shape,
  type Shapes,
  type Signature,
} from "./shapes.js";

type Description =
  | ({ kind: "function"; required: number } & Signature)
  | { kind: "constant"; shape: Shape }
  /** Only a server's or a test's build has these. A class is exported as its constructor. */
  | { kind: "component"; required: number; isClass: boolean; parameters: Parameter[] }
  | { kind: "refused"; reason: string; isComponent?: boolean };

/** Something that the app's entry file exports, as JavaScript sees it. */
export type AppExport = { name: string; comment?: string } & Description;

/** Describes the exports of an entry file, and warns of those that JavaScript cannot use. */
export function findAppExports(
  file: File,
  shapes: Shapes,
  warn: (text: string) => void,
  isLeftOut: (element: DeclaredElement) => boolean,
): AppExport[] {
  const elements = new Map<string, DeclaredElement>();
  collect(file, elements, new Set());
  return [...elements].flatMap(([name, element]): AppExport[] => {
    if (isLeftOut(element)) return [];
    try {
      const description = describe(element, shapes);
      return description ? [{ name, comment: docCommentOf(element), ...description }] : [];
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error;
      const reason = `JavaScript cannot use the export ${name}: ${error.message}.`;
      warn(formatAt(element.identifierNode.range, `warning: ${reason}`));
      return [{ name, kind: "refused", reason }];
    }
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

function describe(element: DeclaredElement, shapes: Shapes): Description | undefined {
  if (element instanceof Enum) throw new Unconvertible("it is an enum. Export constants instead");
  if (element instanceof Global) {
    if (!element.is(CommonFlags.Const)) {
      throw new Unconvertible("it can change. Export a function instead");
    }
    return { kind: "constant", shape: shapes.of(element.type, "it") };
  }
  // asc itself warns that classes and generic functions are not exported.
  if (!(element instanceof FunctionPrototype) || element.is(CommonFlags.Generic)) return undefined;
  const instance = element.program.resolver.resolveFunction(element, null);
  if (!instance) return undefined;
  const required = instance.signature.requiredParameters;
  return { kind: "function", required, ...shapes.ofFunction(instance) };
}
