// Compiles the whole app, to find its islands and to make the plan.
import { createHash } from "node:crypto";
import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { moteFunction } from "../base/lookup.js";
import { report } from "../base/report.js";
import {
  type Argument,
  type IslandPlan,
  type TypeName,
  emptyPlan,
  nameType,
  siteKey,
} from "./plan.js";
import { canCopy, isCopyable, isTransparent } from "./shapes.js";
import { shapeOf, stateOf, typesIn } from "./shapes.js";
import { type GivenArgument, type Making, Sightings } from "./sightings.js";
import { selectCode } from "./top-level.js";
import { type Unit, Usage } from "./usage.js";
import { shortName } from "../base/type-names.js";
import { extendsMoteClass, isMoteClass, lineageOf } from "../base/classes.js";
import { isAppElement } from "../base/origins.js";

type Warn = (range: as.Range, text: string) => void;

/** Gives a plan that is complete once the program is compiled. */
export function surveyIslands(compiler: CompilerInternals, warn: Warn): IslandPlan {
  const plan = emptyPlan();
  const usage = new Usage(compiler);
  const sightings = new Sightings(compiler, usage);
  override(compiler, "initDefaultTable", (original) => {
    original();
    const isBroken = compiler.diagnostics.some(
      (item) => item.category === as.DiagnosticCategory.Error,
    );
    if (!isBroken) new Planner(compiler.program, plan, usage, sightings).run(warn);
  });
  return plan;
}

/** Paths stay out of the page. The hash also tells a page from another build of the class. */
function islandName(title: string, ...facts: unknown[]): string {
  const hash = createHash("sha256").update(JSON.stringify(facts)).digest("base64url");
  return `${title.replace(/\W/g, "")}-${hash.slice(0, 6)}`;
}

interface Draft {
  making: Making;
  type: TypeName;
  args: Argument[];
  /** The types of the fields that cross. */
  layout: string[][];
}

class Planner {
  private readonly roots: Unit[] = [];
  /** Each is an error unless the code that it is in turns out to be an island's, or the browser's. */
  private readonly problems: { range: as.Range; text: string; making: Partial<Making> }[] = [];

  constructor(
    private readonly program: as.Program,
    private readonly plan: IslandPlan,
    private readonly usage: Usage,
    private readonly sightings: Sightings,
  ) {}

  run(warn: Warn): void {
    const { plan, sightings } = this;
    this.listSubclasses();
    const held = this.heldTypes();
    const mayBeHeld = (type: as.Class): boolean => held.some((other) => type.isAssignableTo(other));
    const makings = sightings.makings.filter(
      ({ node, type }) =>
        sightings.direct.has(node) || (!sightings.placed.has(node) && mayBeHeld(type)),
    );
    const drafts = makings.flatMap((making) => this.draftRecipe(making) ?? []);
    for (const { owner, type, name, range, within } of sightings.assignments) {
      if (!mayBeHeld(owner) || (isCopyable(type, plan) && !this.findUncopyable(type))) continue;
      const text =
        `${owner.prototype.name} is an island, and a value of type '${shortName(type)}' cannot be sent ` +
        `to the browser. Set '${name}' in the class itself, from plain data.`;
      this.problems.push({ range, text, making: { within } });
    }

    const { kept, showsRoutes, warnings } = selectCode(this.usage, this.roots);
    for (const draft of drafts) this.addRecipe(draft, kept);
    plan.showsRoutes = showsRoutes;
    plan.hasIds = moteFunction(this.program, "dom/component/assignId").is(as.CommonFlags.Compiled);
    for (const unit of this.usage.topLevel) {
      if (!kept.has(unit)) continue;
      if (!(unit instanceof as.Global)) plan.statements.add(unit.statement);
      else {
        const type = unit.type.getClass();
        const isIsland = type && isConstant(unit) && mayBeHeld(type);
        plan.variables.set(
          unit.internalName,
          isIsland ? islandName(unit.name, unit.internalName) : "",
        );
      }
    }
    for (const { range, text, making } of this.problems) {
      // An island inside an island is a plain component.
      const { within, variable } = making;
      const isNested = within && makings.some(({ type }) => type.isAssignableTo(within));
      if (!isNested && !(variable && kept.has(variable))) report(this.program, range, text);
    }
    for (const [range, text] of warnings) warn(range, text);
  }

  private listSubclasses(): void {
    const classes = [...this.program.managedClasses.values()]
      .filter(
        (type) => isTransparent(type) && !type.isInterface && !type.is(as.CommonFlags.Abstract),
      )
      .sort((a, b) => (a.internalName < b.internalName ? -1 : 1));
    for (const type of classes) {
      const name = nameType(type.type);
      const holders = new Set(lineageOf(type));
      for (const holder of holders) {
        for (const face of holder.interfaces ?? [])
          lineageOf(face).forEach((item) => holders.add(item));
      }
      for (const { internalName } of name ? [...holders].filter(isTransparent) : []) {
        const known: TypeName[] = this.plan.subclasses.get(internalName) ?? [];
        this.plan.subclasses.set(internalName, [...known, name!]);
      }
    }
  }

  /** The types of what `island` is given, other than by a `new` in the call itself. */
  private heldTypes(): as.Class[] {
    return this.sightings.held.flatMap(({ type, range, within }) => {
      if (type && !isMoteClass(type.type, "Component")) return [type];
      const text =
        "island() must know the class of its component, to send only that code to the browser. Give " +
        "this value its own class as its type, or make the function generic: <T extends Component>.";
      this.problems.push({ range, text, making: { within } });
      return [];
    });
  }

  private draftRecipe(making: Making): Draft | null {
    const { node, type } = making;
    const before = this.problems.length;
    const name = nameType(type.type);
    if (!name) {
      const text = "An island's class cannot have a function type as a type argument.";
      this.problems.push({ range: node.range, text, making });
    }
    const args = making.args.map((argument) => this.planArgument(argument, making));
    if (this.problems.length > before) return null;

    const state = [
      ...making.args.filter((_, index) => args[index] === "copy" || args[index] === "literal"),
      ...stateOf(type),
    ].flatMap((item) => [...typesIn(item.type, this.plan).keys()]);
    const classes = state.flatMap((inner) => inner.getClass() ?? []);
    this.roots.push(type, ...classes.filter(canCopy));
    const layout = [type, ...classes].map((item) => stateOf(item).map((field) => `${field.type}`));
    return { making, type: name!, args, layout };
  }

  private addRecipe({ making, type, args: drafted, layout }: Draft, kept: Set<Unit>): void {
    // A copy would drift apart from a variable that the browser has anyway.
    const args = drafted.map((argument, index) => {
      const { variable } = making.args[index];
      const isThere =
        variable && variable.type.getClass() && isConstant(variable) && kept.has(variable);
      const isObject = shapeOf(making.args[index].type, this.plan).kind !== "Scalar";
      return isThere && isObject ? { variable: variable.internalName } : argument;
    });
    const name = islandName(making.type.prototype.name, type, args, layout);
    this.plan.sites.set(siteKey(making.node, making.type), { name, type, args });
  }

  private findUncopyable(type: as.Type): [as.Type, string] | undefined {
    return [...typesIn(type, this.plan)].find(([inner]) => !isCopyable(inner, this.plan));
  }

  /** Such as a slot or an event among a component's props. One that is left out need not cross. */
  private findUncopyableField(
    { names }: as.ObjectLiteralExpression,
    instance: as.Class,
  ): [as.Type, string] | undefined {
    for (const { name, type, place } of stateOf(instance)) {
      const isOpaque = shapeOf(type, this.plan).kind === "Opaque";
      if (isOpaque && !names.some(({ text }) => text === name)) continue;
      const [inner, innerPlace] = this.findUncopyable(type) ?? [];
      if (inner) return [inner, innerPlace || place];
    }
  }

  private planArgument({ node, type, name, variable }: GivenArgument, making: Making): Argument {
    if (node.kind === as.NodeKind.Null) return "null";
    let uncopyable = this.findUncopyable(type);
    if (uncopyable && node instanceof as.ObjectLiteralExpression && type.getClass()) {
      uncopyable = this.findUncopyableField(node, type.getClass()!);
      if (!uncopyable) return "literal";
    }
    const parts = [...typesIn(type, this.plan).keys()];
    const hasSignal = parts.some((part) => extendsMoteClass(part, "Signal"));
    const isCode = !!type.getSignature() || extendsMoteClass(type, "Node");
    if ((uncopyable || hasSignal) && !isCode && variable && isConstant(variable)) {
      this.roots.push(variable);
      return { variable: variable.internalName };
    }

    const subject = `The island ${making.type.prototype.name} cannot be sent its argument '${name}'`;
    const refuse = (text: string): Argument => {
      this.problems.push({ range: node.range, text: `${subject}${text}`, making });
      return "null";
    };
    if (extendsMoteClass(type, "Readable") && !(node instanceof as.CallExpression && !uncopyable)) {
      return refuse(
        ", as the browser would get a signal of its own. To share it, name a top-level const here. Or pass its value.",
      );
    }
    if (!uncopyable) return "copy";
    const [inner, place] = uncopyable;
    const advice = inner.getSignature()
      ? "Write the function in the island's class, and pass the data that it needs."
      : extendsMoteClass(inner, "Node")
        ? "Make that content in the island's render(), and pass the data that it shows."
        : "Pass plain data, or name a top-level const here, which the browser then makes for itself.";
    const what = inner.getSignature() ? "a function" : `of type '${shortName(inner)}'`;
    return refuse(
      `: ${place || (inner === type.nonNullableType ? "it" : "an item")} is ${what}. ${advice}`,
    );
  }
}

function isConstant(variable: as.Global): boolean {
  const isFixedField = variable.is(as.CommonFlags.Static | as.CommonFlags.Readonly);
  return isAppElement(variable) && (variable.is(as.CommonFlags.Const) || isFixedField);
}
