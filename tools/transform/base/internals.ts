import type * as as from "assemblyscript";

/** Drops a class's private members, so that they can be declared again with their types. */
type Public<T> = { [K in keyof T]: T[K] };

/** The compiler, with the private members that passes use. */
export interface CompilerInternals extends Public<as.Compiler> {
  compileFunctionBody(instance: as.Function, statements: as.ExpressionRef[]): boolean;
  makeGlobalAssignment(
    global: as.Global,
    value: as.ExpressionRef,
    type: as.Type,
    tee: boolean,
  ): as.ExpressionRef;
  /** The compiler's last step before its own passes over the finished module. */
  initDefaultTable(): void;
  compileModuleExports(file: as.File): void;
  compileModuleExport(name: string, element: as.DeclaredElement, prefix?: string): void;
  compileStringLiteral(
    node: as.StringLiteralExpression,
    constraints: as.Constraints,
  ): as.ExpressionRef;
  compileThrowStatement(node: as.ThrowStatement): as.ExpressionRef;
  compileBinaryExpression: ExpressionCompiler<as.BinaryExpression>;
  compileCallExpression: ExpressionCompiler<as.CallExpression>;
  compileElementAccessExpression: ExpressionCompiler<as.ElementAccessExpression>;
  compileFunctionExpression: ExpressionCompiler<as.FunctionExpression>;
  compileIdentifierExpression: ExpressionCompiler<as.IdentifierExpression>;
  compileNewExpression: ExpressionCompiler<as.NewExpression>;
  compilePropertyAccessExpression: ExpressionCompiler<as.PropertyAccessExpression>;
}

type ExpressionCompiler<N> = (
  node: N,
  contextualType: as.Type,
  constraints: as.Constraints,
) => as.ExpressionRef;

/** The resolver, with the private members that passes use. */
interface ResolverInternals extends Public<as.Resolver> {
  resolveFunctionExpression: ExpressionResolver<as.FunctionExpression, as.Type>;
  resolveCallExpression: ExpressionResolver<as.CallExpression, as.Type>;
  resolvePropertyAccessExpression: ExpressionResolver<as.PropertyAccessExpression, as.Type>;
  lookupPropertyAccessExpression: ExpressionResolver<as.PropertyAccessExpression, as.Element>;
  lookupSuperExpression: ExpressionResolver<as.SuperExpression, as.Element>;
  inferGenericTypeArguments(
    node: as.CallExpression | as.NewExpression,
    prototype: as.FunctionPrototype,
    typeParameters: as.TypeParameterNode[] | null,
    flow: as.Flow,
    mode?: as.ReportMode,
  ): as.Type[] | null;
  propagateInferredGenericTypes(
    declared: as.TypeNode,
    actual: as.Type,
    context: as.Element,
    inferred: Map<string, as.Type>,
    names: Set<string>,
  ): void;
}

type ExpressionResolver<N, R> = (
  node: N,
  flow: as.Flow,
  contextualType: as.Type,
  mode?: as.ReportMode,
) => R | null;

/** The resolver of `program`, typed with its private members. */
export function resolverOf(program: as.Program): ResolverInternals {
  return program.resolver as unknown as ResolverInternals;
}
