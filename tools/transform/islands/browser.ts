// Leaves out of the browser's build all that its islands do not need. Such code is never compiled,
// so a debug build is as free of it as a release.
import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { extendsMoteClass, isMoteClass, lineageOf } from "../base/classes.js";
import { isAppElement, isAppSource } from "../base/origins.js";
import { callIslands, generateIslandCalls } from "./generators.js";
import { type IslandPlan, isAction, statementKeys } from "./plan.js";
import { onRouteViews } from "./routes.js";
import { onMaking } from "./sightings.js";

export function keepOnlyIslands(compiler: CompilerInternals, plan: IslandPlan): void {
  generateIslandCalls(compiler, plan);
  dropTopLevel(compiler, plan);
  dropUnmadeComponents(compiler);
  if (!plan.showsRoutes) dropRouteViews(compiler);
}

function dropTopLevel(compiler: CompilerInternals, plan: IslandPlan): void {
  const keyOf = statementKeys();
  override(compiler, "compileTopLevelStatement", (original, statement, body) => {
    if (!isAction(statement) || plan.statements.has(keyOf(statement))) original(statement, body);
  });
  override(compiler, "compileGlobal", (original, global) => {
    const isLazy = global.hasDecorator(as.DecoratorFlags.Lazy) || global.is(as.CommonFlags.Ambient);
    const isNeeded = isLazy || !isAppElement(global) || plan.variables.has(global.internalName);
    return !isNeeded || original(global);
  });
  override(compiler, "compileModuleExports", (original, file) => {
    if (!isAppSource(file.source)) original(file);
  });
}

/** The compiler takes along the `render` of any class that is so much as named in a type. */
function dropUnmadeComponents(compiler: CompilerInternals): void {
  const { resolver } = compiler;
  const made = new Set<as.Class>();
  override(compiler, "ensureConstructor", (original, instance, at) => {
    // This has the compiler ask for overrides once more.
    if (!made.has(instance)) resolver.discoveredOverride = true;
    for (const type of lineageOf(instance)) made.add(type);
    return original(instance, at);
  });
  override(resolver, "resolveOverrides", (original, instance) => {
    const overrides = original(instance);
    const mayRun = (method: as.Function): boolean => {
      const owner = method.getBoundClassOrInterface()!;
      return made.has(owner) || !isAppElement(owner) || !extendsMoteClass(owner.type, "Node");
    };
    return overrides && overrides.filter(mayRun);
  });
}

function dropRouteViews(compiler: CompilerInternals): void {
  onRouteViews(compiler, (_, type) => {
    compiler.currentType = type;
    return compiler.makeZero(type);
  });
  onMaking(compiler, (node, constructor, operands, call) =>
    isMoteClass(constructor.getBoundClassOrInterface()!.type, "Router")
      ? callIslands(compiler, node, "page-loads/navigateByLoading", null, call(operands))
      : call(operands),
  );
}
