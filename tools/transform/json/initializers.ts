// A reader runs no constructor, so it needs each field's initialiser on its own.
import * as as from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { childrenOf } from "../base/tree.js";

/** What a field holds when nothing is given for it, unless that needs a constructor's argument. */
function initializerOf(field: as.Property, owner: as.Class): as.Expression | null {
  const parameters = owner.prototype.constructorPrototype?.functionTypeNode.parameters ?? [];
  const { parameterIndex, initializerNode } = field.prototype;
  const node = parameterIndex < 0 ? initializerNode : parameters[parameterIndex].initializer;
  const names = new Set(parameters.map(({ name }) => name.text));
  return node && !mentions(node, names) ? node : null;
}

function mentions(node: as.Node, names: Set<string>): boolean {
  if (node instanceof as.IdentifierExpression) return names.has(node.text);
  return childrenOf(node).some((child) => mentions(child.node, names));
}

/**
 * A method that gives the field's initial value, or null if it has none. Being a method, it sees
 * what the initialiser sees: `this`, private members, type parameters and the names of its file.
 */
export function initializerMethod(
  compiler: CompilerInternals,
  field: as.Property,
): as.Function | null {
  const { program, module } = compiler;
  const owner = field.getBoundClassOrInterface()!;
  const node = initializerOf(field, owner);
  if (!node) return null;

  const name = `~initial:${field.name}`;
  const declaration = program.makeNativeFunctionDeclaration(name, as.CommonFlags.Instance);
  const prototype = new as.FunctionPrototype(name, owner, declaration);
  const known = program.instancesByName.get(prototype.internalName);
  if (known) return known as as.Function;

  const signature = as.Signature.create(program, [], field.type, owner.type);
  const typeArguments = new Map(owner.contextualTypeArguments);
  const method = new as.Function(name, prototype, null, signature, typeArguments);
  method.set(as.CommonFlags.Compiled);

  const outerFlow = compiler.currentFlow;
  compiler.currentFlow = method.flow;
  const body = compiler.compileExpression(node, field.type, as.Constraints.ConvImplicit);
  compiler.currentFlow = outerFlow;

  const { paramRefs, resultRefs } = signature;
  const locals = method.getNonParameterLocalTypes().map((type) => type.toRef());
  const compiled = module.addFunction(method.internalName, paramRefs, resultRefs, locals, body);
  method.finalize(module, compiled);
  return method;
}
