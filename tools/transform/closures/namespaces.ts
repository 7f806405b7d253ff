import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import { resolverOf, type CompilerInternals } from "../base/internals.js";

/**
 * The initialisers of a namespace's variables are compiled as part of the file, so neither they
 * nor their arrows would see the namespace's other members.
 */
export function lookUpInNamespaces(compiler: CompilerInternals): void {
  const resolver = resolverOf(compiler.program);

  function memberInScope(name: string, flow: as.Flow | null): as.Element | null {
    let scope = compiler.currentParent;
    if (!flow || !(scope instanceof as.Namespace)) return null;
    let owner: as.Element = flow.sourceFunction;
    while (owner.parent instanceof as.Function) owner = owner.parent;
    if (owner !== scope.file.startFunction) return null;
    for (; scope instanceof as.Namespace; scope = scope.parent) {
      const member = scope.getMember(name);
      if (member) return member;
    }
    return null;
  }

  override(resolver, "lookupIdentifierExpression", (original, node, flow, context, mode) => {
    const member = !flow.lookupLocal(node.text) && memberInScope(node.text, flow);
    if (!member) return original(node, flow, context, mode);
    resolver.currentThisExpression = null;
    resolver.currentElementExpression = null;
    return member;
  });

  override(resolver, "resolveTypeName", (original, node, flow, context, mode) => {
    const member = memberInScope(node.identifier.text, flow);
    return original(node, flow, member?.parent ?? context, mode);
  });
}
