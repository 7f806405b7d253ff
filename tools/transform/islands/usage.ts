// Follows a compile, and notes which code uses which, and what it does to top-level variables.
import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { calleeOf } from "../base/lookup.js";
import { asMethodCall, unparenthesized } from "../base/tree.js";
import { assignedBy } from "../base/assignments.js";
import { elementMethod, extendsMoteClass, isMoteClass, isString } from "../base/classes.js";
import { isAppElement, isAppSource } from "../base/origins.js";
import { isAction, statementKeys } from "./plan.js";
import { onRouteViews } from "./routes.js";

/** A function, a class with its overriding methods, a variable's initialiser, a statement or a view. */
export type Unit = as.Function | as.Class | as.Global | Statement | { view: true };

export interface Statement {
  statement: string;
  range: as.Range;
}

export const enum Access {
  Read,
  /** It is handed to other code, or subscribed to. */
  Lend,
  Write,
}

export interface Use {
  variable: as.Global;
  access: Access;
  range: as.Range;
  /** It is a context, and is given a value. */
  provides?: boolean;
}

const WRITING_METHODS =
  /^(set|update|push|pop|shift|unshift|splice|add|delete|clear|sort|reverse|fill|route|layout|notFound|beforeEach)$/;
const READING_METHODS = /^(get|has|at|includes|indexOf|lastIndexOf|join|toString)$/;

/** Splits `a.b[0].c()` into `a`, and the names of the methods that are called on the way. */
function unchain(chain: as.Expression): { links: as.Expression[]; methods: string[] } {
  const links: as.Expression[] = [];
  const methods: string[] = [];
  for (let node: as.Expression | null = chain; node;) {
    links.push((node = unparenthesized(node)));
    const call = asMethodCall(node);
    if (call) methods.push(call.name);
    const isAccess: boolean =
      node instanceof as.PropertyAccessExpression ||
      node instanceof as.ElementAccessExpression ||
      node instanceof as.AssertionExpression;
    node = call?.target ?? (isAccess ? (node as as.PropertyAccessExpression).expression : null);
  }
  return { links, methods };
}

function waits(unit: Unit): boolean {
  return unit instanceof as.Class || (unit instanceof as.Function && !!unit.prototype.arrowKind);
}

export class Usage {
  /** The top-level statements and variables of the app, in the order that they run. */
  readonly topLevel: (as.Global | Statement)[] = [];
  /** The variables that enums are made from. */
  readonly alwaysNeeded: as.Global[] = [];
  /** Where the app listens to an element, or binds a field. */
  readonly handlers: { unit: Unit; range: as.Range }[] = [];
  private readonly edges = new Map<Unit, Set<Unit>>();
  private readonly uses = new Map<Unit, Use[]>();
  private readonly usesByNode = new WeakMap<as.Node, Use>();
  private current: Unit | undefined;

  constructor(private readonly compiler: CompilerInternals) {
    this.watchCode();
    this.watchVariables();
    this.watchHandlers();
  }

  /** The variable whose initialiser is being compiled, if one is. */
  get initialising(): as.Global | undefined {
    return this.current instanceof as.Global ? this.current : undefined;
  }

  /**
   * All that `roots` may run, but for the initialisers of variables. With `atOnce`, it leaves out
   * what waits to be called: arrow functions, and the classes that are made.
   */
  reach(roots: Iterable<Unit>, withViews: boolean, atOnce = false): Set<Unit> {
    const found = new Set(roots);
    for (const unit of found) {
      for (const next of this.edges.get(unit) ?? []) {
        if ("view" in next ? withViews && !atOnce : !(atOnce && waits(next))) found.add(next);
      }
    }
    return found;
  }

  usesIn(units: Iterable<Unit>): Use[] {
    return [...units].flatMap((unit) => this.uses.get(unit) ?? []);
  }

  private watchHandlers(): void {
    override(this.compiler, "compileCallExpression", (original, call, ...rest) => {
      const mayListen = /^(on|bind)$/.test(asMethodCall(call)?.name ?? "");
      const callee = mayListen && isAppSource(call.range.source) && calleeOf(this.compiler, call);
      if (this.current && callee && callee.internalName === elementMethod(callee.name)) {
        const { range } = (call.expression as as.PropertyAccessExpression).property;
        this.handlers.push({ unit: this.current, range });
      }
      return original(call, ...rest);
    });
  }

  private link(from: Unit | undefined, to: Unit): void {
    if (from) this.edges.set(from, (this.edges.get(from) ?? new Set<Unit>()).add(to));
  }

  private within<T>(unit: Unit, compile: () => T): T {
    const outer = this.current;
    this.current = unit;
    const result = compile();
    this.current = outer;
    return result;
  }

  private enter<T>(unit: Unit, compile: () => T): T {
    this.link(this.current, unit);
    return this.within(unit, compile);
  }

  private watchCode(): void {
    const { compiler } = this;
    override(compiler, "compileFunction", (original, instance, ...rest) =>
      this.enter(instance, () => original(instance, ...rest)),
    );
    override(compiler, "ensureVarargsStub", (original, instance) =>
      this.enter(instance, () => original(instance)),
    );
    override(compiler, "ensureConstructor", (original, instance, at) => {
      if (instance.base) this.link(instance, instance.base);
      return this.enter(instance, () => original(instance, at));
    });
    override(compiler, "makeAllocation", (original, instance) => {
      this.link(this.current, instance);
      return original(instance);
    });
    override(compiler.resolver, "resolveOverrides", (original, instance) => {
      const overrides = original(instance);
      for (const method of overrides ?? []) this.link(method.getBoundClassOrInterface()!, method);
      return overrides;
    });
    onRouteViews(compiler, (compile) => this.enter({ view: true }, compile));

    const keyOf = statementKeys();
    override(compiler, "compileTopLevelStatement", (original, statement, body) => {
      if (!isAction(statement)) return original(statement, body);
      const unit = { statement: keyOf(statement), range: statement.range };
      this.topLevel.push(unit);
      this.within(unit, () => original(statement, body));
    });
    override(compiler, "compileGlobal", (original, global) => {
      if (!isAppElement(global) || global.is(as.CommonFlags.Compiled)) return original(global);
      this.topLevel.push(global);
      return this.within(global, () => original(global));
    });
  }

  private watchVariables(): void {
    const { compiler } = this;
    const note = (variable: as.Global, access: Access, range: as.Range): Use => {
      const use = { variable, access, range };
      if (!isAppElement(variable)) return use;
      if (!this.current) this.alwaysNeeded.push(variable);
      else if (this.uses.has(this.current)) this.uses.get(this.current)!.push(use);
      else this.uses.set(this.current, [use]);
      return use;
    };
    let place: as.Range;

    override(compiler, "compileGlobalLazy", (original, global, node) => {
      const result = original(global, node);
      const isScalar = !global.type.isReference || isString(global.type);
      this.usesByNode.set(node, note(global, isScalar ? Access.Read : Access.Lend, node.range));
      place = node.range;
      return result;
    });
    override(compiler, "compileExpression", (original, node, expected, ...rest) => {
      const result = original(node, expected, ...rest);
      this.classify(node, expected === as.Type.void);
      return result;
    });
    override(compiler, "makeGlobalAssignment", (original, global, ...rest) => {
      const last =
        this.current && this.uses.get(this.current)?.findLast((use) => use.variable === global);
      note(global, Access.Write, last?.range ?? place);
      return original(global, ...rest);
    });
  }

  /** Refines the use of a variable that `node`, which has just been compiled, starts with. */
  private classify(node: as.Expression, isDropped: boolean): void {
    const target = assignedBy(node);
    const { links, methods } = unchain(target ?? node);
    const use = links.map((link) => this.usesByNode.get(link)).find(Boolean);
    if (!use || use.access !== Access.Lend) return;
    use.provides ||= methods.at(-1) === "provide" && isMoteClass(use.variable.type, "Context");
    const { currentType: type } = this.compiler;
    const isCommand = isDropped && methods.length > 0 && methods[0] !== "forEach";
    if (target || isCommand || methods.some((name) => WRITING_METHODS.test(name))) {
      use.access = Access.Write;
    } else if (type.isNumericValue || isString(type)) {
      const isReadable = extendsMoteClass(use.variable.type, "Readable");
      const mayTrack = methods.includes("get") && (links.length > 2 || isReadable);
      if (!mayTrack && methods.every((name) => READING_METHODS.test(name)))
        use.access = Access.Read;
    }
  }
}
