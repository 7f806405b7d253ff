// Lists what source code uses of the DOM and of JavaScript's library, with MDN's entry for each.
import { createRequire } from "node:module";
import type { CompatData, Identifier } from "@mdn/browser-compat-data/types";
import ts from "typescript";

export const data: CompatData = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** By a name such as `Element.moveBefore`. It has no entry if MDN does not know it. */
export type Uses = Map<string, Identifier | undefined>;

const { builtins, regular_expressions: patterns } = data.javascript;

/** TypeScript's names for what MDN files under another. */
const OWNERS = {
  globalThis: "Window",
  ChildNode: "Element",
  ParentNode: "Element",
  NonElementParentNode: "Document",
  Console: "console",
  ReadonlyArray: "Array",
  RegExpMatchArray: "Array",
  RegExpExecArray: "Array",
  ReadonlyMap: "Map",
  ReadonlySet: "Set",
  CallableFunction: "Function",
  IteratorObject: "Iterator",
};

function entryOf(owner: string): Identifier | undefined {
  if (owner == "WebAssembly") return data.webassembly.api;
  return data.api[owner] ?? builtins[owner] ?? data.webassembly.api[owner];
}

function memberOf(owner: string, name: string): Identifier | undefined {
  const entry = entryOf(owner);
  if (owner == "Window") return entry![name] ?? entryOf(name) ?? data.api.EventTarget[name];
  if (owner == "CSSStyleDeclaration" && !entry![name])
    return data.css.properties[name.replace(/[A-Z]/g, "-$&").toLowerCase()];
  const inherited = /\dArray$/.test(owner) ? builtins.TypedArray[name] : undefined;
  const event = entry?.[`${name.replace(/^on/, "")}_event`];
  const own = entry && Object.hasOwn(entry, name) ? entry[name] : undefined;
  return own ?? entry?.[`${name}_static`] ?? inherited ?? (/^on/.test(name) ? event : undefined);
}

function withoutCasts(node: ts.Node): ts.Node {
  const isWrapper = ts.isParenthesizedExpression(node) || ts.isAsExpression(node);
  return isWrapper ? withoutCasts(node.expression) : node;
}

export function findPlatformUses(program: ts.Program, files: string[]): Uses {
  const checker = program.getTypeChecker();
  const uses: Uses = new Map();
  const isLibrary = (symbol?: ts.Symbol) =>
    !!symbol?.declarations?.some((it) => program.isSourceFileDefaultLibrary(it.getSourceFile()));

  /** The library's types that a value has, each before those that it extends. */
  function ownersOf(given: ts.Type): string[] {
    const type = checker.getApparentType(given.getNonNullableType());
    if (type.isUnionOrIntersection()) return type.types.flatMap(ownersOf);
    const { symbol } = type;
    if (!symbol) return checker.isTupleType(type) ? ["Array"] : [];
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
    // The statics of a DOM class are in a type with no name.
    const holder = symbol.declarations?.[0]?.parent;
    const name = holder && ts.isVariableDeclaration(holder) ? holder.name.getText() : symbol.name;
    const own = isLibrary(symbol) || name == "globalThis" ? [OWNERS[name] ?? name] : [];
    return [...own.map((it) => it.replace(/Constructor$/, "")), ...bases.flatMap(ownersOf)];
  }

  function note(owners: string[], name: string): string {
    const owner = owners.find((it) => memberOf(it, name));
    const key = `${owner ?? owners[0]}.${name}`;
    // MDN has no entries for constants, prototypes, a match's parts or the fields of a plain result.
    const isUnlisted = /^([A-Z_\d]+|prototype|index)$/.test(name) || !owners.some(entryOf);
    if (owner) uses.set(key, memberOf(owner, name));
    else if (!isUnlisted) uses.set(key, undefined);
    return key;
  }

  function noteMember(receiver: ts.Node, name: string): string | undefined {
    const type = checker.getApparentType(checker.getTypeAtLocation(receiver).getNonNullableType());
    const symbol = type.getProperty(name);
    const owners = ownersOf(type);
    if (isLibrary(symbol)) {
      const declaring = symbol!.declarations!.map((it) => checker.getTypeAtLocation(it.parent));
      return note([...owners, ...declaring.flatMap(ownersOf)], name);
    }
    // A cast or an intersection can name what TypeScript's library does not have yet.
    owners.push(...ownersOf(checker.getTypeAtLocation(withoutCasts(receiver))));
    if (owners.some((owner) => memberOf(owner, name))) return note(owners, name);
  }

  function noteName(node: ts.Node): string | undefined {
    if (ts.isPropertyAccessExpression(node)) return noteMember(node.expression, node.name.text);
    if (!ts.isIdentifier(node) || (node.parent as ts.NamedDeclaration).name == node) return;
    const symbol = checker.getSymbolAtLocation(node);
    const isValue = symbol && symbol.flags & ts.SymbolFlags.Value;
    if (isValue && isLibrary(symbol) && !ts.isBindingElement(node.parent))
      return note(["Window"], node.text);
  }

  /** MDN files an option, such as `preventScroll`, and a constructor under what is called. */
  function noteCall(call: ts.CallExpression | ts.NewExpression): void {
    const key = noteName(call.expression);
    const options = (call.arguments ?? [])
      .map(withoutCasts)
      .filter(ts.isObjectLiteralExpression)
      .flatMap(({ properties }) => properties.map(({ name }) => name?.getText()));
    const search = (entry: Identifier): void => {
      for (const [name, inner] of Object.entries(entry)) {
        if (name == "__compat") continue;
        const isUsed = ts.isNewExpression(call) && key!.endsWith(`.${name}`);
        if (isUsed || options.some((it) => name.endsWith(`_${it}_parameter`)))
          uses.set(`${key}(${name})`, inner as Identifier);
        search(inner as Identifier);
      }
    };
    if (key) search(uses.get(key) ?? {});
  }

  function visit(node: ts.Node): void {
    if (ts.isTypeNode(node)) return;
    noteName(node);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) noteCall(node);
    else if (ts.isElementAccessExpression(node) && ts.isStringLiteral(node.argumentExpression))
      noteMember(node.expression, node.argumentExpression.text);
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      noteMember(node.parent, (node.propertyName ?? node.name).getText());
    else if (ts.isRegularExpressionLiteral(node) && /\(\?<[=!]/.test(node.text))
      uses.set("RegExp.lookbehind", patterns.lookbehind_assertion);
    ts.forEachChild(node, visit);
  }

  for (const file of files) visit(program.getSourceFile(file)!);
  return uses;
}
