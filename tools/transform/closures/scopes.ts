import * as as from "assemblyscript";
import { CommonFlags, NodeKind } from "assemblyscript";
import { report } from "../base/report.js";
import { childrenOf, identifier, slotOf, unparenthesized, type Slot } from "../base/tree.js";
import { Binding, CAPTURED_THIS, capturedSupers } from "../base/captures.js";
import type { Frame, Moment, Scope } from "../base/captures.js";
import { isAssignment } from "../base/assignments.js";
import { declaredFunctions } from "./hoisting.js";
import { isVar, varsIn } from "./var-declarations.js";

/** Walks one file in execution order, and finds which variables each function captures. */
export class ScopeWalker {
  readonly bindings: Binding[] = [];
  readonly captures = new Map<as.FunctionExpression, Set<Binding>>();
  private scope!: Scope;
  private clock = 0;
  /** The loops whose incrementor is being walked. */
  private readonly incrementing = new Set<as.ForStatement | null>();
  /** The scope in which each `var` is written. */
  private readonly varScopes = new Map<Binding, Scope>();
  /** The class that `this` means in a static member. */
  private staticThis: string | null = null;

  constructor(private readonly program: as.Program) {}

  walk(source: as.Source): void {
    this.inFrame(null, () => {
      // Variables at the very top are globals, which need no capturing.
      const blocks = source.statements.filter((node) => node.kind !== NodeKind.Variable);
      for (const declaration of blocks.flatMap(varsIn)) this.bindVar(declaration);
      this.visitChildren(source);
    });
  }

  private visit(slot: Slot): void {
    const { node } = slot;
    if (node.kind === NodeKind.Identifier) this.use(slot, false);
    else if (node.kind === NodeKind.This || node.kind === NodeKind.Super) this.visitThis(slot);
    else if (node instanceof as.FunctionExpression) this.visitFunction(node.declaration, node);
    else if (node instanceof as.FunctionDeclaration) this.visitFunction(node, null);
    else if (node instanceof as.ClassDeclaration) this.visitClass(node);
    else if (node instanceof as.FieldDeclaration) this.visitField(node);
    else if (node instanceof as.BlockStatement)
      this.inScope(() => this.visitBlock(node.statements));
    else if (node instanceof as.SwitchStatement) this.visitSwitch(node);
    else if (node instanceof as.VariableDeclaration) this.visitVariable(node);
    else if (node instanceof as.ForStatement) this.inScope(() => this.visitFor(node));
    else if (node.kind === NodeKind.While || node.kind === NodeKind.Do) {
      this.inLoop(() => this.visitChildren(node));
    } else if (isAssignment(node)) this.visitAssignment(node);
    else this.visitChildren(node);
  }

  private visitChildren(node: as.Node): void {
    for (const child of childrenOf(node)) this.visit(child);
  }

  private visitField(node: as.FieldDeclaration): void {
    this.inFrame(null, () => {
      if (node.is(CommonFlags.Instance)) this.bind(CAPTURED_THIS, null).isDeclared = true;
      this.visitChildren(node);
    });
  }

  private visitClass(node: as.ClassDeclaration): void {
    this.staticThis = node.name.text;
    this.visitChildren(node);
    this.staticThis = null;
  }

  private visitFunction(node: as.FunctionDeclaration, value: as.FunctionExpression | null): void {
    this.inFrame(node, () => {
      const { frame, names } = this.scope;
      if (value) this.captures.set(value, frame.captures);
      if (value && node.name.text && !declaredFunctions.has(value)) names.set(node.name.text, null);
      if (node.is(CommonFlags.Instance) || node.signature.explicitThisType) {
        this.bind(CAPTURED_THIS, null).isDeclared = true;
      } else if (value && node.arrowKind === as.ArrowKind.None) {
        names.set(CAPTURED_THIS, null);
      }
      frame.bodyStart = Infinity;
      for (const parameter of node.signature.parameters) {
        this.visitChildren(parameter);
        this.bind(parameter.name.text, parameter).isDeclared = true;
      }
      frame.bodyStart = this.clock++;
      if (node.body instanceof as.BlockStatement) {
        for (const declaration of varsIn(node.body)) this.bindVar(declaration);
        this.visitBlock(node.body.statements);
      } else if (node.body) this.visitChildren(node.body);
    });
  }

  private visitBlock(statements: as.Statement[]): void {
    this.bindVariables(statements);
    this.visitStatements(statements);
  }

  private visitStatements(statements: as.Statement[]): void {
    this.scope.statements = statements;
    statements.forEach((statement, index) => {
      this.scope.current = statement;
      this.visit(slotOf(statements, index));
    });
  }

  private visitSwitch(node: as.SwitchStatement): void {
    this.visit(slotOf(node, "condition"));
    for (const branch of node.cases) if (branch.label) this.visit(slotOf(branch, "label"));
    this.inScope(() => {
      for (const branch of node.cases) this.bindVariables(branch.statements);
      for (const branch of node.cases) this.visitStatements(branch.statements);
    });
  }

  private visitFor(node: as.ForStatement): void {
    if (node.initializer) {
      const bindings = this.bindVariables([node.initializer]);
      for (const binding of bindings) {
        binding.statements = null;
        binding.loop = node;
        binding.loopDepth++;
      }
      this.visit(slotOf(node, "initializer"));
      for (const binding of bindings) binding.isCapturedInLoopInitializer = binding.isCaptured;
    }
    this.inLoop(() => {
      if (node.condition) this.visit(slotOf(node, "condition"));
      this.visit(slotOf(node, "body"));
      this.incrementing.add(node);
      if (node.incrementor) this.visit(slotOf(node, "incrementor"));
      this.incrementing.delete(node);
    });
  }

  private visitVariable(node: as.VariableDeclaration): void {
    this.visitChildren(node);
    const binding = this.find(node.name.text);
    if (binding?.declaration !== node) return;
    binding.isDeclared = true;
    if (isVar(node)) {
      this.varScopes.set(binding, this.scope);
      binding.escapesBlock ||= this.scope.frame.loops.length > 0;
    }
  }

  private visitAssignment(node: as.BinaryExpression | as.UnaryExpression): void {
    const isBinary = node instanceof as.BinaryExpression;
    if (isBinary) node.left = unparenthesized(node.left);
    else node.operand = unparenthesized(node.operand);
    const target = isBinary ? slotOf(node, "left") : slotOf(node, "operand");
    if (target.node.kind !== NodeKind.Identifier) return this.visitChildren(node);
    if (isBinary) this.visit(slotOf(node, "right"));
    this.use(target, true);
  }

  private visitThis(slot: Slot): void {
    const { kind, range } = slot.node;
    const binding = this.find(CAPTURED_THIS);
    if (binding === null) {
      this.error(slot.node, "A 'function' has no 'this' of its own here. Use an arrow function.");
    } else if (binding && binding.scope.frame !== this.scope.frame) {
      this.capture(binding);
      if (kind === NodeKind.Super) capturedSupers.add(slot.node);
      else slot.replace(identifier(CAPTURED_THIS, range));
    } else if (!binding && this.staticThis && kind === NodeKind.This) {
      slot.replace(identifier(this.staticThis, range));
    }
  }

  private use(slot: Slot, isWrite: boolean): void {
    const node = slot.node as as.IdentifierExpression;
    const binding = this.find(node.text);
    if (binding === null) {
      const advice = `Write it as a declaration, 'function ${node.text}(…) {…}', on its own line.`;
      this.error(node, `A function expression cannot use its own name. ${advice}`);
    }
    if (!binding) return;
    const { declaration, scope, isDeclared } = binding;
    const isForeign = scope.frame !== this.scope.frame;
    const isEarly = !isDeclared && !this.isInsideOwnFunction(binding);
    binding.uses.push({ slot, isWrite, isEarly, inParameters: scope.frame.bodyStart === Infinity });
    if (isForeign) this.capture(binding);
    if (isWrite) this.noteWrite(binding, isForeign);

    if (declaration instanceof as.VariableDeclaration && isVar(declaration)) {
      binding.escapesBlock ||= !this.isOpen(this.varScopes.get(binding));
    } else if (binding.statements && binding.statements !== scope.statements) {
      this.error(node, `'${node.text}' belongs to another case. Declare it before the 'switch'.`);
    } else if (!isDeclared && (!isForeign || binding.loop)) {
      this.error(node, `'${node.text}' is used before its declaration. Declare it earlier.`);
    } else if (!isDeclared) {
      binding.capturedEarlyBy ??= scope.current;
    }
    if (
      isWrite &&
      declaration instanceof as.VariableDeclaration &&
      declaration.is(CommonFlags.Const)
    ) {
      const advice = /^signal\b/.test(declaration.initializer?.range.toString() ?? "")
        ? `Change the signal with ${node.text}.set(…).`
        : "Declare it with 'let' to assign to it.";
      this.error(node, `'${node.text}' is a constant. ${advice}`);
    }
  }

  private noteWrite(binding: Binding, isForeign: boolean): void {
    if (isForeign) binding.writes.push({ time: Infinity });
    // The incrementor changes the next iteration's copy, which no closure has seen yet.
    else if (!this.incrementing.has(binding.loop)) {
      binding.writes.push(this.scope.frame.loops[binding.loopDepth] ?? { time: this.clock++ });
    }
  }

  private capture(binding: Binding): void {
    binding.firstCapture = Math.min(binding.firstCapture, this.clock++);
    if (this.incrementing.has(binding.loop)) binding.writes.push({ time: Infinity });
    for (let frame = this.scope.frame; frame !== binding.scope.frame; frame = frame.parent!) {
      frame.captures.add(binding);
    }
  }

  /** In `const f = () => f()`, the inner `f` cannot run before `f` is assigned. */
  private isInsideOwnFunction({ declaration }: Binding): boolean {
    const value = declaration?.initializer;
    if (!(value instanceof as.FunctionExpression)) return false;
    let frame: Frame | null = this.scope.frame;
    while (frame && frame.declaration !== value.declaration) frame = frame.parent;
    return frame !== null;
  }

  private isOpen(wanted: Scope | undefined): boolean {
    let scope: Scope | null = this.scope;
    while (scope && scope !== wanted) scope = scope.parent;
    return scope !== null;
  }

  private find(name: string): Binding | null | undefined {
    let scope: Scope | null = this.scope;
    while (scope && !scope.names.has(name)) scope = scope.parent;
    return scope?.names.get(name);
  }

  private bind(name: string, declaration: Binding["declaration"]): Binding {
    const binding = new Binding(name, this.scope, declaration);
    this.scope.names.set(name, binding);
    this.bindings.push(binding);
    return binding;
  }

  private bindVar(declaration: as.VariableDeclaration): void {
    const earlier = this.scope.names.get(declaration.name.text);
    if (earlier) earlier.escapesBlock = true;
    else this.bind(declaration.name.text, declaration);
  }

  private bindVariables(statements: as.Statement[]): Binding[] {
    return statements
      .flatMap((node) => (node instanceof as.VariableStatement ? node.declarations : []))
      .filter((declaration) => !isVar(declaration))
      .map((declaration) => {
        const { name } = declaration;
        if (this.scope.names.get(name.text)) this.error(name, `'${name.text}' is declared twice.`);
        const binding = this.bind(name.text, declaration);
        binding.statements = statements;
        return binding;
      });
  }

  private inScope(body: () => void, frame: Frame = this.scope.frame): void {
    const parent = this.scope ?? null;
    this.scope = { parent, frame, names: new Map(), statements: null, current: null };
    body();
    this.scope = parent;
  }

  private inFrame(declaration: as.FunctionDeclaration | null, body: () => void): void {
    const parent = this.scope?.frame ?? null;
    this.inScope(body, { parent, declaration, captures: new Set(), loops: [], bodyStart: 0 });
  }

  private inLoop(body: () => void): void {
    const end: Moment = { time: Infinity };
    this.scope.frame.loops.push(end);
    body();
    this.scope.frame.loops.pop();
    end.time = this.clock++;
  }

  private error(node: as.Node, text: string): void {
    report(this.program, node.range, text);
  }
}
