import * as as from "assemblyscript";
import { Local, ReportMode, Type } from "assemblyscript";
import { override } from "./hooks.js";
import { resolverOf } from "./internals.js";
import { typeOf } from "./intrinsics.js";

/** Locals whose type is worked out when it is first needed. */
const lazyTypes = new WeakMap<as.Element, () => Type | null>();

/** Declares a local that has a type but no storage, for code that is typed but not compiled. */
export function declareTyped(flow: as.Flow, name: string, type: Type): Local {
  const local = new Local(name, -1, type, flow.targetFunction);
  (flow.scopedLocals ??= new Map()).set(name, local);
  return local;
}

export function annotatedType(
  node: as.TypeNode,
  flow: as.Flow,
  mode: ReportMode = ReportMode.Swallow,
): Type | null {
  const typeArguments = new Map(flow.contextualTypeArguments);
  return flow.program.resolver.resolveType(node, flow, flow.sourceFunction, typeArguments, mode);
}

/**
 * Declares the variables of `statements` without typing them yet. They can then mention each
 * other in any order, and those that an answer does not depend on cost nothing.
 */
export function declareLazily(
  statements: (as.Statement | null)[],
  flow: as.Flow,
  include: (name: string) => boolean = () => true,
): void {
  for (const statement of statements) {
    if (!(statement instanceof as.VariableStatement)) continue;
    for (const { name, type, initializer } of statement.declarations) {
      if (!include(name.text)) continue;
      lazyTypes.set(declareTyped(flow, name.text, Type.auto), () =>
        type ? annotatedType(type, flow) : initializer && typeOf(initializer, flow),
      );
    }
  }
}

export function resolveLazyLocals(program: as.Program): void {
  override(resolverOf(program), "lookupIdentifierExpression", (original, ...args) => {
    const element = original(...args);
    const compute = element && lazyTypes.get(element);
    if (!compute) return element;
    // A variable whose type depends on itself has none.
    lazyTypes.set(element, () => null);
    const type = compute();
    if (!type || type === Type.void) return null;
    lazyTypes.delete(element);
    (element as Local).type = type;
    return original(...args);
  });
}
