// Adds to the app's classes the methods that `Component` relies on. In a class that is no
// component they are never called, and so never compiled.
import * as as from "assemblyscript";
import { addMethods } from "../base/generated-code.js";

export function methodsOf(declaration: as.ClassDeclaration): string[] {
  return declaration.members
    .filter((member) => member instanceof as.MethodDeclaration)
    .filter((member) => member.is(as.CommonFlags.Instance))
    .map((member) => member.name.text);
}

export function addComponentMethods(program: as.Program, declaration: as.ClassDeclaration): void {
  if (!declaration.extendsType) return;
  const methods: string[] = [];
  // Calling `renderHTML` through `Component` would link the HTML writer, which its own version uses.
  if (methodsOf(declaration).includes("renderHTML")) {
    methods.push("__markup(): string { return this.renderHTML(); }");
  }
  if (program.options.debugInfo) {
    methods.push(`__name(): string { return ${JSON.stringify(declaration.name.text)}; }`);
  }
  if (methods.length) addMethods(declaration, methods.join(" "));
}
