// The code behind each function of assembly/islands/generated.ts.
import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { callMote, calleeOf, moteName } from "../base/lookup.js";
import { extendsMoteClass } from "../base/classes.js";
import { type IslandPlan, type Recipe, findType } from "./plan.js";
import { type StateField, canCopy, isTraceable, shapeOf, stateOf } from "./shapes.js";

type Code = as.ExpressionRef;

/** Calls a function of assembly/islands/. */
export function callIslands(
  compiler: CompilerInternals,
  at: as.Node,
  path: string,
  typeArguments: as.Type[] | null,
  ...operands: Code[]
): Code {
  return callMote(compiler, at, `islands/${path}`, typeArguments, ...operands);
}

export function generateIslandCalls(compiler: CompilerInternals, plan: IslandPlan): void {
  override(compiler, "compileCallExpression", (original, call, ...rest) => {
    const name = call.expression instanceof as.IdentifierExpression ? call.expression.text : "";
    const callee = Object.hasOwn(Generator.prototype, name) ? calleeOf(compiler, call) : null;
    if (callee?.internalName !== moteName(`islands/generated/${name}`)) {
      return original(call, ...rest);
    }
    const instance = compiler.resolver.maybeInferCall(call, callee, compiler.currentFlow)!;
    const generator = new Generator(compiler, plan, call);
    const result = generator[name as keyof Generator](instance.typeArguments?.[0] as as.Type);
    compiler.currentType = instance.signature.returnType;
    return result;
  });
}

class Generator {
  private readonly module: as.Module;

  constructor(
    private readonly compiler: CompilerInternals,
    private readonly plan: IslandPlan,
    private readonly at: as.CallExpression,
  ) {
    this.module = compiler.module;
  }

  isOpaque(type: as.Type): Code {
    return this.flag(shapeOf(type, this.plan).kind === "Opaque");
  }

  saveContents(type: as.Type): Code {
    const { module } = this;
    const shape = shapeOf(type, this.plan);
    if ("items" in shape) {
      return this.call(`save/save${shape.kind}`, shape.typeArguments, this.address());
    }
    return (shape.kind === "Object" ? shape.classes : []).reduceRight(
      (otherwise, instance, position) => {
        const facts = [
          module.i32(position),
          this.flag(canCopy(instance)),
          this.flag(extendsMoteClass(instance.type, "Signal")),
        ];
        const saved = this.call("save/saveObject", [instance.type], this.address(), ...facts);
        return module.if(module.unary(as.UnaryOp.EqzI32, saved), otherwise);
      },
      this.call("save/saveOther", null, this.address()),
    );
  }

  saveFields(type: as.Type): Code {
    const steps = this.fieldsOf(type).map(({ type, offset, place }) => {
      const operands = [this.address(), this.module.i32(offset), this.text(place)];
      return this.call("save/saveField", [type], ...operands);
    });
    return this.module.block(null, steps);
  }

  noteVariables(): Code {
    const steps = [...this.plan.variables].flatMap(([variable, name]) => {
      const { type } = this.globalNamed(variable);
      if (!type.isReference || !isTraceable(type)) return [];
      return this.call("record/noteVariable", [type], this.read(variable), this.text(name));
    });
    return this.module.block(null, steps);
  }

  restoreContents(type: as.Type): Code {
    const shape = shapeOf(type, this.plan);
    if ("items" in shape) {
      return this.call(`restore/restore${shape.kind}`, shape.typeArguments, this.address());
    }
    return (shape.kind === "Object" ? shape.classes : []).reduceRight(
      (otherwise, instance, position) => {
        const path = canCopy(instance) ? "restore/restoreObject" : "restore/patchObject";
        const matches = this.callHost("skipToken", this.module.i32(position));
        return this.module.if(matches, this.call(path, [instance.type], this.address()), otherwise);
      },
      this.call("restore/restoreOther", null, this.address()),
    );
  }

  restoreFields(type: as.Type): Code {
    const steps = this.fieldsOf(type).flatMap(({ role, type, offset }) => {
      if (shapeOf(type, this.plan).kind === "Opaque") return [];
      if (role === "Id") return this.call("restore/restoreId", null, this.address());
      return this.call(`restore/restore${role}`, [type], this.address(), this.module.i32(offset));
    });
    return this.module.block(null, steps);
  }

  makeIsland(): Code {
    const makers = new Map<string, () => Code>();
    for (const recipe of this.plan.sites.values()) makers.set(recipe.name, () => this.make(recipe));
    for (const [variable, name] of this.plan.variables) {
      if (name) makers.set(name, () => this.read(variable));
    }
    return [...makers].reduce(
      (otherwise, [name, make]) =>
        this.module.if(this.callHost("isIslandNamed", this.text(name)), make(), otherwise),
      this.module.i32(0),
    );
  }

  private fieldsOf(type: as.Type): StateField[] {
    return stateOf(type.getClass()!).filter(({ role }) => role !== "Id" || this.plan.hasIds);
  }

  private make(recipe: Recipe): Code {
    const { compiler, at } = this;
    const type = findType(compiler.program, recipe.type);
    const constructor = compiler.ensureConstructor(type.getClass()!, at);
    const operands = recipe.args.map((argument, index) => {
      const parameter = constructor.signature.parameterTypes[index];
      if (argument === "copy") return this.call("restore/restoreArgument", [parameter]);
      if (argument === "literal") return this.restoreLiteral(parameter);
      return argument === "null" ? compiler.makeZero(parameter) : this.read(argument.variable);
    });
    const made = compiler.makeCallDirect(constructor, [this.module.i32(0), ...operands], at);
    return this.call("restore/restoreIsland", [type], made);
  }

  private restoreLiteral(type: as.Type): Code {
    const { compiler, module, at } = this;
    const instance = type.getClass()!;
    const defaults = compiler.makeCallDirect(
      compiler.ensureConstructor(instance, at),
      [module.i32(0)],
      at,
    );
    return this.call("restore/restoreLiteral", [instance.type], defaults);
  }

  private globalNamed(name: string): as.Global {
    return this.compiler.program.elementsByName.get(name) as as.Global;
  }

  private read(variable: string): Code {
    const global = this.globalNamed(variable);
    this.compiler.compileGlobal(global);
    return global.is(as.CommonFlags.Inlined)
      ? this.compiler.compileInlineConstant(global, global.type, as.Constraints.None)
      : this.module.global_get(variable, global.type.toRef());
  }

  private address(): Code {
    return this.compiler.compileExpression(this.at.args[0], this.compiler.options.usizeType);
  }

  private flag(value: boolean): Code {
    return this.module.i32(Number(value));
  }

  private text(value: string): Code {
    return this.compiler.ensureStaticString(value);
  }

  private call(path: string, typeArguments: as.Type[] | null, ...operands: Code[]): Code {
    return callIslands(this.compiler, this.at, path, typeArguments, ...operands);
  }

  private callHost(name: string, operand: Code): Code {
    return callMote(this.compiler, this.at, `host/islands/${name}`, null, operand);
  }
}
