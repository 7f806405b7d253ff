// Prepares a build for the dev server to keep its state across an edit: see assembly/dom/reload.ts.
import * as as from "assemblyscript";
import { LAYOUT_SECTION, VARIABLE_EXPORT } from "../../../glue/shared/state-layout.js";
import type { StateLayout } from "../../../glue/shared/state-layout.js";
import { onCompile, onParsed, override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { callMote, calleeOf, moteName } from "../base/lookup.js";
import type { Pass } from "../base/pass.js";
import { isAppElement, isMoteSource } from "../base/origins.js";
import { classLayout, slotType } from "./layout.js";
import {
  boxScriptVariables,
  exposeScriptVariables,
  isMarkupComponent,
} from "./script-variables.js";

/** Ends the text before a call that a variable is set to. */
const DECLARATION = /\b(?:const|let|var)\s+([\w$]+)\s*(?::[^=;]+)?=\s*$/;
const LONGEST_DECLARATION = 200;

export const reload: Pass = {
  beforeParse(program) {
    if (reloads(program)) onParsed(program.parser, boxScriptVariables);
  },

  afterParse(program) {
    if (!reloads(program)) return;
    program.sources.forEach(exposeScriptVariables);
    onCompile(program, (compiler) => {
      nameLocalSignals(compiler);
      override(compiler, "initDefaultTable", (original) => {
        describeState(compiler);
        original();
      });
    });
  },
};

function reloads({ options }: as.Program): boolean {
  return !!options.globalAliases?.has("MOTE_RELOADS");
}

/** A function component has no object, so its signals go by their function and variable. */
function nameLocalSignals(compiler: CompilerInternals): void {
  override(compiler, "compileCallExpression", (original, call, ...rest) => {
    const { source, start } = call.range;
    const holder = compiler.currentFlow.sourceFunction;
    const isScript = holder.is(as.CommonFlags.Constructor) && isMarkupComponent(holder.parent);
    const isLocal = !isMoteSource(source) && !holder.name.startsWith("start:") && !isScript;
    const isSignal =
      isLocal &&
      call.expression instanceof as.IdentifierExpression &&
      calleeOf(compiler, call)?.internalName === moteName("signals/signal/signal");
    const result = original(call, ...rest);
    const before = isSignal
      ? source.text.slice(Math.max(0, start - LONGEST_DECLARATION), start)
      : "";
    const variable = DECLARATION.exec(before)?.[1];
    const type = compiler.currentType;
    if (!variable || !type.isReference) return result;
    // An arrow function's number changes when another is added before it.
    const name = `${holder.internalName.replace(/~anonymous\|\d+/g, "")} ${variable}`;
    const key = compiler.ensureStaticString(name);
    const kept = callMote(compiler, call, "dom/reload/keepSignal", null, result, key);
    compiler.currentType = type;
    return kept;
  });
}

function describeState({ program, module }: CompilerInternals): void {
  const variables = [...new Set(program.elementsByName.values())].filter(
    (element): element is as.Global =>
      element instanceof as.Global &&
      isAppElement(element) &&
      element.is(as.CommonFlags.Compiled) &&
      !element.isAny(as.CommonFlags.Inlined | as.CommonFlags.Ambient) &&
      slotType(element.type) !== "opaque" &&
      !!module.getGlobal(element.internalName),
  );
  const entry = program.sources.find((source) => source.sourceKind === as.SourceKind.UserEntry);
  const layout: StateLayout = {
    entry: entry!.internalPath,
    classes: Object.fromEntries(
      [...program.managedClasses].map(([id, instance]) => [id, classLayout(instance)]),
    ),
    variables: variables.map((variable, position) => {
      const { internalName, name, type } = variable;
      const isConstant = variable.isAny(as.CommonFlags.Const | as.CommonFlags.Readonly);
      module.addGlobalExport(internalName, `__mote${VARIABLE_EXPORT}${position}`);
      return {
        name: `${internalName}: ${type.toString()}`,
        label: name,
        type: slotType(type),
        isConstant,
      };
    }),
  };
  module.addCustomSection(LAYOUT_SECTION, Buffer.from(JSON.stringify(layout)));
}
