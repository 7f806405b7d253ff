import type * as as from "assemblyscript";
import { onCompile, override } from "../../transform/base/hooks.js";
import { resolverOf, type CompilerInternals } from "../../transform/base/internals.js";
import { isAuthored } from "../../transform/base/origins.js";

/** A name that is being looked up, with the innermost scope that it may be in. */
interface NameLookup {
  scope: as.Element;
  flow: as.Flow | null;
  isType: boolean;
}

/** Follows what the compiler is working on, since a message has only a text and a range. */
export class FaultSite {
  /** The author's expressions that are being compiled, outermost first. */
  readonly expressions: as.Expression[] = [];
  readonly names: NameLookup[] = [];
  readonly accesses: { node: as.PropertyAccessExpression; flow: as.Flow }[] = [];
  readonly conversions: { node: as.Node; from: as.Type; to: as.Type }[] = [];
  /** While this is set, the compiler's messages are about our questions and not about the app. */
  isProbing = false;
  private compiler?: CompilerInternals;

  constructor(readonly program: as.Program) {
    const resolver = resolverOf(program);
    override(resolver, "resolveTypeName", (original, node, flow, scope, mode) => {
      this.names.push({ scope, flow, isType: true });
      return popped(this.names, original(node, flow, scope, mode));
    });
    override(resolver, "lookupIdentifierExpression", (original, node, flow, scope, mode) => {
      this.names.push({ scope: scope ?? flow.sourceFunction, flow, isType: false });
      return popped(this.names, original(node, flow, scope, mode));
    });
    override(resolver, "lookupPropertyAccessExpression", (original, node, flow, type, mode) => {
      this.accesses.push({ node, flow });
      return popped(this.accesses, original(node, flow, type, mode));
    });
    onCompile(program, (compiler) => {
      this.compiler = compiler;
      override(compiler, "compileExpression", (original, node, type, constraints) => {
        if (!isAuthored(node.range)) return original(node, type, constraints);
        this.expressions.push(node);
        return popped(this.expressions, original(node, type, constraints));
      });
      override(compiler, "convertExpression", (original, value, from, to, explicit, node) => {
        this.conversions.push({ node, from, to });
        return popped(this.conversions, original(value, from, to, explicit, node));
      });
    });
  }

  get flow(): as.Flow | undefined {
    return this.compiler?.currentFlow;
  }

  /** Asks the resolver something in the middle of its work, and leaves it as it was. */
  probe<T>(ask: () => T): T | undefined {
    const { resolver } = this.program;
    const { currentThisExpression, currentElementExpression } = resolver;
    const [names, accesses] = [this.names.length, this.accesses.length];
    this.isProbing = true;
    try {
      return ask();
    } catch {
      // The resolver asserts on some faulty code. The message matters more than the advice.
      this.names.length = names;
      this.accesses.length = accesses;
      return undefined;
    } finally {
      this.isProbing = false;
      Object.assign(resolver, { currentThisExpression, currentElementExpression });
    }
  }
}

/** It takes a result and not a callback, whose frames would lower how deep an expression can nest. */
function popped<Result>(stack: unknown[], result: Result): Result {
  stack.pop();
  return result;
}
