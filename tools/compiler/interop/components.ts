// The exports that `renderComponent` can write: component classes, and functions that give a node.
import * as as from "assemblyscript";
import type { CompilerInternals } from "../../transform/base/internals.js";
import { extendsMoteClass } from "../../transform/base/classes.js";
import type { AppExport } from "./app-exports.js";
import { type Shapes, Unconvertible } from "./shapes.js";

export function isComponent(element: as.DeclaredElement): boolean {
  const { resolver } = element.program;
  if (element.is(as.CommonFlags.Generic)) return false;
  const type =
    element instanceof as.ClassPrototype
      ? resolver.resolveClass(element, null)?.type
      : element instanceof as.FunctionPrototype &&
        resolver.resolveFunction(element, null)?.signature.returnType;
  return !!type && extendsMoteClass(type, "Node");
}

/** Describes a component, and has `addExport` compile the function that makes it. */
export function exportComponent(
  compiler: CompilerInternals,
  shapes: Shapes,
  name: string,
  element: as.DeclaredElement,
  addExport: (name: string, maker: as.Function) => void,
): AppExport {
  const { resolver } = compiler;
  const isClass = element instanceof as.ClassPrototype;
  try {
    if (element.is(as.CommonFlags.Abstract)) throw new Unconvertible("it is abstract");
    const maker = isClass
      ? compiler.ensureConstructor(resolver.resolveClass(element, null)!, element.identifierNode)
      : resolver.resolveFunction(element as as.FunctionPrototype, null)!;
    const parameters = shapes.ofParameters(maker);
    addExport(name, maker);
    const required = maker.signature.requiredParameters;
    return { name, kind: "component", isClass, parameters, required };
  } catch (error) {
    if (!(error instanceof Unconvertible)) throw error;
    // It may be exported only for other files, so this is no warning.
    const reason = `The component ${name} cannot be rendered from JavaScript: ${error.message}.`;
    return { name, kind: "refused", reason, isComponent: true };
  }
}
