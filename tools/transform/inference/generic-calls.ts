import * as as from "assemblyscript";
import { ReportMode, Type, isTypeOmitted } from "assemblyscript";
import { resolverOf } from "../base/internals.js";
import { typeOf } from "../base/intrinsics.js";
import { unparenthesized } from "../base/tree.js";
import { signatureOf, type Hints } from "./arrows.js";
import { annotatedType } from "../base/locals.js";

/**
 * Infers the type arguments of a call that is given arrows. Other arguments go first; then each
 * arrow gets its parameter types from what is known, and adds what its result shows.
 */
export class CallInference {
  private readonly known: Map<string, Type>;
  private readonly names: Set<string>;
  /** The arrows whose type was needed but could not be found. */
  private stuck: [declared: as.TypeNode, arrow: as.FunctionExpression][] = [];

  constructor(
    private readonly callee: as.FunctionPrototype,
    private readonly typeParameters: as.TypeParameterNode[],
    private readonly flow: as.Flow,
  ) {
    const { parent } = callee;
    this.known = new Map(parent instanceof as.Class ? parent.contextualTypeArguments : null);
    this.names = new Set(typeParameters.map((parameter) => parameter.name.text));
    for (const name of this.names) this.known.set(name, Type.auto);
  }

  infer(args: as.Expression[]): Type[] | null {
    const { parameters } = this.callee.functionTypeNode;
    const last = parameters.at(-1);
    const rest = last?.parameterKind === as.ParameterKind.Rest ? last : null;
    args.map(unparenthesized).forEach((argument, i) => {
      const declared =
        rest && i >= parameters.length - 1
          ? (rest.type as as.NamedTypeNode).typeArguments?.[0]
          : parameters[i]?.type;
      if (!declared?.hasGenericComponent(this.typeParameters)) return;
      if (argument instanceof as.FunctionExpression) this.stuck.push([declared, argument]);
      else if (argument.kind !== as.NodeKind.Null)
        this.learn(declared, typeOf(argument, this.flow));
    });
    // An arrow may need the result of one that comes after it.
    for (let before = Infinity; this.stuck.length < before;) {
      before = this.stuck.length;
      this.stuck = this.stuck.filter(([declared, arrow]) => !this.learnFromArrow(declared, arrow));
    }
    const types = this.typeParameters.map(({ name, defaultType }) => {
      const type = this.known.get(name.text)!;
      if (type !== Type.auto) return type;
      const fallback = defaultType && this.resolve(defaultType);
      // `user && count > 0` has no type of its own, and yet compiles where a bool is expected.
      return this.stuck.length === 0 || fallback === Type.bool ? fallback : null;
    });
    return types.every((type) => type !== null) ? types : null;
  }

  /** Reports why an arrow could not be typed. False if the arrows are not to blame. */
  explain(): boolean {
    const [first] = this.stuck;
    if (!first) return false;
    return !signatureOf(first[1], this.flow, this.hints(first[0]), ReportMode.Report);
  }

  private learnFromArrow(declared: as.TypeNode, arrow: as.FunctionExpression): boolean {
    if (!(declared instanceof as.FunctionTypeNode)) {
      const type = typeOf(arrow, this.flow);
      this.learn(declared, type);
      return type !== null;
    }
    arrow.declaration.signature.parameters.forEach(({ type }, i) => {
      const expected = declared.parameters[i]?.type;
      if (expected && !isTypeOmitted(type) && !this.resolvesToObject(expected)) {
        this.learn(expected, annotatedType(type, this.flow));
      }
    });
    // The body is left alone unless it has something to tell.
    if (!declared.returnType.hasGenericComponent(this.typeParameters)) return true;
    const signature = signatureOf(arrow, this.flow, this.hints(declared));
    if (signature) this.learn(declared.returnType, signature.returnType);
    return signature !== null;
  }

  /** A parameter annotated with a base class must not widen what the other arguments gave. */
  private resolvesToObject(node: as.TypeNode): boolean {
    return this.resolve(node)?.isReference ?? false;
  }

  private hints(declared: as.TypeNode): Hints {
    if (!(declared instanceof as.FunctionTypeNode)) return [];
    return declared.parameters.map(({ type }) => this.resolve(type));
  }

  private resolve(node: as.TypeNode): Type | null {
    const open = this.typeParameters.filter(({ name }) => this.known.get(name.text) === Type.auto);
    if (node.hasGenericComponent(open)) return null;
    const { resolver } = this.flow.program;
    return resolver.resolveType(node, null, this.callee, new Map(this.known), ReportMode.Swallow);
  }

  private learn(declared: as.TypeNode, actual: Type | null): void {
    if (!actual) return;
    resolverOf(this.flow.program).propagateInferredGenericTypes(
      declared,
      declared.isNullable ? actual.nonNullableType : actual,
      this.callee,
      this.known,
      this.names,
    );
  }
}
