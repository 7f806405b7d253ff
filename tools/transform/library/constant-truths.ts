// A signal or a function in a condition compiles, and is true whatever it holds or would return.
import * as as from "assemblyscript";
import { extendsMoteClass } from "../base/classes.js";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { IntrinsicCall, typeOf } from "../base/intrinsics.js";
import { elementOf } from "../base/lookup.js";
import { isAuthored } from "../base/origins.js";
import { warn } from "../base/report.js";
import { childrenOf, isName, quoted, unparenthesized } from "../base/tree.js";
import { asLookup } from "../syntax/lookups.js";

export function warnOfConstantTruths(compiler: CompilerInternals): void {
  override(compiler, "makeIsTrueish", (original, value, type, written) => {
    const isSuspect = type.getSignature() || extendsMoteClass(type, "Readable");
    if (isSuspect && !type.isNullableReference && isAuthored(written.range)) {
      const node = unparenthesized(written);
      const advice = isName(node) && adviceFor(node, compiler.currentFlow);
      if (advice) warn(compiler.program, node.range, advice);
    }
    return original(value, type, written);
  });
}

function adviceFor(node: as.Expression, flow: as.Flow): string | undefined {
  const { source, end } = node.range;
  // These become tests too, and are at worst needless.
  if (/^\s*\?[?.]/.test(source.text.slice(end, end + 80))) return undefined;
  const name = quoted(node);
  const element = elementOf(node, flow);
  if (element instanceof as.FunctionPrototype) {
    return `'${name}' is a function, so this is always true. Call it: '${name}()'.`;
  }
  // The declared type counts, since the compiler may only know that it is not null just here.
  const type = typeOf(node, flow);
  if (!type || type.isNullableReference || !extendsMoteClass(type, "Readable")) return undefined;
  const isTypeArgument = [...(flow.contextualTypeArguments?.values() ?? [])].includes(type);
  if (isTypeArgument || isAssignedLater(element) || holdsLookup(source, name)) return undefined;
  return `'${name}' is a signal, so this is always true. Test its value: '${name}.get()'.`;
}

function isAssignedLater(element: as.Element | null): boolean {
  if (element instanceof as.Global) return !element.initializerNode;
  const field = element instanceof as.Property && element.prototype.fieldDeclaration;
  return !!field && field.is(as.CommonFlags.DefinitelyAssigned);
}

/** After `const item = map.get(key)`, a test asks whether the key was there. */
function holdsLookup(node: as.Node, name: string): boolean {
  if (node instanceof as.VariableDeclaration && node.name.text === name && node.initializer) {
    const { initializer: value } = node;
    if (asLookup(value instanceof IntrinsicCall ? value.args[0] : value)) return true;
  }
  return childrenOf(node).some((child) => holdsLookup(child.node, name));
}
