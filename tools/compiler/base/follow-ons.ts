// After an error the compiler goes on with a stand-in type, and then finds fault with that too.
import * as as from "assemblyscript";
import { DiagnosticCode as Code } from "assemblyscript";
import { isAuthored } from "../../transform/base/origins.js";
import { childrenOf } from "../../transform/base/tree.js";
import type { FaultSite } from "./fault-site.js";

/** The errors that a wrong type can cause. */
const ABOUT_A_TYPE = new Set([
  Code.Cannot_invoke_an_expression_whose_type_lacks_a_call_signature_Type_0_has_no_compatible_call_signatures,
  Code.Conversion_from_type_0_to_1_requires_an_explicit_cast,
  Code.Expression_cannot_be_represented_by_a_type,
  Code.Index_signature_is_missing_in_type_0,
  Code.Operator_0_cannot_be_applied_to_types_1_and_2,
  Code.Property_0_does_not_exist_on_type_1,
  Code.The_0_operator_cannot_be_applied_to_type_1,
  Code.Type_0_is_not_assignable_to_type_1,
  Code.Type_argument_expected,
]);

/** Mote's own errors of that kind. */
const ABOUT_A_TYPE_TEXT = /^(Cannot infer|Expected a|for…of needs)/;

/** Tells the errors that only repeat an earlier one. */
export class FollowOns {
  private readonly faults: as.Range[] = [];
  /** Variables that take their type from a faulty expression, and where they can be seen. */
  private readonly spoiled: { name: string; scope: as.Range }[] = [];
  private readonly failedImports: as.Range[] = [];

  /** Takes each error in turn. The first is never a follow-on. */
  has(message: as.DiagnosticMessage, site: FaultSite): boolean {
    const { code, range } = message;
    if (!range || !isAuthored(range)) return false;
    const follows = this.faults.length > 0 && this.follows(message, range, site);
    this.faults.push(range);
    if (code === Code.Module_0_has_no_exported_member_1) this.failedImports.push(range);
    this.spoil(range.source, range, range.source.range);
    return follows;
  }

  private follows(
    { code, message }: as.DiagnosticMessage,
    range: as.Range,
    site: FaultSite,
  ): boolean {
    if (code === Code.Cannot_find_name_0) {
      const name = range.toString();
      const isImport = (place: as.Range): boolean =>
        place.source === range.source && place.toString() === name;
      return this.failedImports.some(isImport) || this.isSpoiled(range);
    }
    if (!ABOUT_A_TYPE.has(code) && !ABOUT_A_TYPE_TEXT.test(message)) return false;
    // That is what the compiler calls the type of an expression that it gave up on.
    if (/['<]auto\b/.test(message) && !message.includes("'<object>'")) return true;
    const isMember = code === Code.Property_0_does_not_exist_on_type_1;
    const subject = (isMember && site.accesses.at(-1)?.node.expression.range) || range;
    // An error among the arguments of a chain leaves the type of the chain as it is.
    const holdsFault = !isMember && this.faults.some((fault) => contains(subject, fault));
    return holdsFault || this.isSpoiled(subject);
  }

  private isSpoiled(subject: as.Range): boolean {
    const words: string[] = subject.toString().match(/(?<![.\w$])[\w$]+/g) ?? [];
    return this.spoiled.some(({ name, scope }) => contains(scope, subject) && words.includes(name));
  }

  private spoil(node: as.Node, fault: as.Range, scope: as.Range): void {
    if (node instanceof as.VariableDeclaration && !node.type && node.initializer) {
      const { range } = node.initializer;
      if (contains(range, fault) && !isInTypedFunction(node.initializer, fault)) {
        this.spoiled.push({ name: node.name.text, scope });
      }
    }
    for (const { node: child } of childrenOf(node)) {
      const inner = node instanceof as.BlockStatement ? node.range : scope;
      if (contains(child.range, fault)) this.spoil(child, fault, inner);
    }
  }
}

/** What happens in a function that states its result has no bearing on a type outside it. */
function isInTypedFunction(node: as.Node, fault: as.Range): boolean {
  if (node instanceof as.FunctionDeclaration && !as.isTypeOmitted(node.signature.returnType)) {
    return !!node.body && contains(node.body.range, fault);
  }
  return childrenOf(node).some((child) => isInTypedFunction(child.node, fault));
}

function contains(outer: as.Range, inner: as.Range): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}
