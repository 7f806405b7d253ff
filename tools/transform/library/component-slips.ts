// A misspelt `render` or hook compiles as a method like any other, which nothing then calls.
import * as as from "assemblyscript";
import leven from "leven";
import { extendsMoteClass, lineageOf } from "../base/classes.js";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { isAppSource, isAuthored, isMoteSource } from "../base/origins.js";
import { warn } from "../base/report.js";
import { methodsOf } from "./component-methods.js";

/** The methods that Mote calls, each with the names that it has in other toolkits. */
const HOOKS: Record<string, string[]> = {
  render: ["view", "template"],
  renderHTML: [],
  renderCSS: [],
  renderJS: [],
  iconSvg: [],
  onMount: [
    ...["componentDidMount", "componentWillMount", "mounted", "onMounted"],
    ...["connectedCallback", "ngOnInit"],
  ],
  onUpdate: ["componentDidUpdate", "updated", "onUpdated", "afterUpdate"],
  onUnmount: [
    ...["componentWillUnmount", "unmounted", "onUnmounted", "onDestroy"],
    ...["disconnectedCallback", "ngOnDestroy"],
  ],
};

const RENDERERS = ["render", "renderHTML"];

export function warnOfComponentSlips(compiler: CompilerInternals): void {
  const checked = new Set<as.ClassPrototype>();
  override(compiler, "compileNewExpression", (original, ...args) => {
    const result = original(...args);
    const instance = compiler.currentType.getClass();
    if (instance && !checked.has(instance.prototype)) {
      checked.add(instance.prototype);
      if (extendsMoteClass(instance.type, "Component")) check(instance);
    }
    return result;
  });
}

function check(instance: as.Class): void {
  const { program } = instance;
  const classes = lineageOf(instance)
    .map(({ prototype }) => prototype.declaration as as.ClassDeclaration)
    .filter(({ range }) => !isMoteSource(range.source));
  const renders = classes.flatMap(methodsOf).some((name) => RENDERERS.includes(name));
  for (const declaration of classes.filter(({ range }) => isAuthored(range))) {
    const methods = methodsOf(declaration);
    for (const { name } of declaration.members) {
      const meant = methods.includes(name.text) && hookMeantBy(name.text);
      if (!meant || methods.includes(meant) || isUsed(name.text, program)) continue;
      const isRenderer = RENDERERS.includes(meant);
      if (isRenderer && renders) continue;
      const fault = isRenderer
        ? `${declaration.name.text} has no 'render' method, so it shows nothing.`
        : `Nothing calls '${name.text}'.`;
      warn(program, name.range, `${fault} Did you mean '${meant}'?`);
    }
  }
}

function hookMeantBy(name: string): string | undefined {
  if (Object.hasOwn(HOOKS, name)) return undefined;
  const typed = name.toLowerCase();
  const letters = (word: string): string => [...word].sort().join("");
  const isSlipFor = (word: string): boolean => {
    const distance = leven(typed, word);
    return distance < 2 || (distance === 2 && letters(typed) === letters(word));
  };
  return Object.keys(HOOKS).find(
    (hook) => isSlipFor(hook.toLowerCase()) || HOOKS[hook].includes(name),
  );
}

/** A method that the app calls itself is meant as it is written. */
function isUsed(method: string, program: as.Program): boolean {
  const use = new RegExp(`\\.\\s*${method.replaceAll("$", "\\$")}(?![\\w$])`);
  return program.sources.some((source) => isAppSource(source) && use.test(source.text));
}
