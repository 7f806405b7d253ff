import { join, posix, relative, sep } from "node:path";
import ts from "typescript";
import { packageRoot } from "../tools/package-root.js";

/**
 * The transform converts to these two types implicitly, which TypeScript knows as a union. It takes
 * `a?.b` to give `undefined`, where Mote gives `null`.
 */
const VALUE = `import { Readable } from "../signals/signal";
/** A string, a number, a bool, \`null\`, or a function that returns one of those. */
export type Value = string | number | boolean | null | undefined | (() => Value) | Readable<string | number | boolean | null>;
`;
const CHILD = `import { Readable } from "../signals/signal";
import { Node } from "./node";
/** A node, a string, a number, \`null\`, or an array of or a function that returns any of those. */
export type Child = Node | string | number | boolean | null | undefined | readonly Child[] | (() => Child) | Readable<Child>;
`;

/** Only the transform knows the names of parameters, so most props are left for it to check. */
const COMPONENT = `type AnyProps = { [name: string]: ((...args: any[]) => unknown) | {} | null | undefined };
type PropsOf<T> = T extends new (props: never) => { setProps(next: infer P): void } ? { [K in keyof P]?: P[K] } : AnyProps;
type IsChoice<T, All = T> = T extends unknown ? ([All] extends [T] ? never : true) : never;
export {};
`;
const COMPONENT_SIGNATURE =
  "component<T>(type: T, props?: [IsChoice<T>] extends [never] ? PropsOf<T> : AnyProps)";

/** Brings `i32`, `bool` and the rest to a project that has no tsconfig. */
const GLOBALS = `import "assemblyscript/std/assembly/index.js";
import "./standard-library.js";
import "./additions.js";
import "./markup-files.js";
`;

/** Each member repeats or widens what AssemblyScript declares, so older versions see no change. */
const STANDARD_LIBRARY = `// TypeScript 7 keeps JavaScript's library in a project that has no tsconfig. These overloads give
// AssemblyScript's results where the two differ.
interface Map<K, V> {
  get(key: K): V;
  keys(): K[];
  values(): V[];
}
interface Array<T> {
  at(index: i32): T;
  pop(): T;
  shift(): T;
}
interface String {
  at(index: i32): string;
  codePointAt(index: i32): i32;
}
// It also refuses AssemblyScript's \`Number\`, an alias, and looks for a number's methods here.
interface Object {
  toString(radix?: number): string;
}
`;

/** What the transform adds to the language and its library. */
const ADDITIONS = `interface Iterator<T> {
  next(): { done?: false; value: T } | { done: true; value: any };
}
interface Array<T> {
  [Symbol.iterator](): Iterator<T>;
  /** The first item that passes, or null. Among numbers, test the result or give it a fallback with \`??\`. */
  find(test: (value: T, index: i32, array: Array<T>) => bool): T | null;
  /** The last item that passes, or null. */
  findLast(test: (value: T, index: i32, array: Array<T>) => bool): T | null;
  flatMap<U>(change: (value: T, index: i32, array: Array<T>) => Array<U>): Array<U>;
  toReversed(): Array<T>;
  toSorted(compare?: (a: T, b: T) => i32): Array<T>;
  concat(first: T[], second: T[], ...more: T[][]): Array<T>;
  push(first: T, second: T, ...more: T[]): i32;
  unshift(first: T, second: T, ...more: T[]): i32;
  splice(start: i32, deleteCount: i32, first: T, ...more: T[]): Array<T>;
}
interface IMath<T> {
  max(first: T, second: T, third: T, ...more: T[]): T;
  min(first: T, second: T, third: T, ...more: T[]): T;
}
declare namespace Array {
  function from<T>(items: Array<T> | Set<T>): Array<T>;
  function from<T, U>(items: Array<T> | Set<T>, change: (value: T, index: i32) => U): Array<U>;
  function from<U>(size: { length: i32 }, change: (zero: i32, index: i32) => U): Array<U>;
}
interface Map<K, V> {
  forEach(visit: (value: V, key: K, map: Map<K, V>) => void): void;
}
interface Set<K> {
  [Symbol.iterator](): Iterator<K>;
  forEach(visit: (value: K, key: K, set: Set<K>) => void): void;
}
// TypeScript looks here for a number's methods: see standard-library.d.ts.
interface Object {
  toFixed(digits?: number): string;
}
interface StaticArray<T> {
  [Symbol.iterator](): Iterator<T>;
}
interface TypedArray<T> {
  [Symbol.iterator](): Iterator<T>;
}
interface String {
  [Symbol.iterator](): Iterator<string>;
  startsWith(search: string, start: i32): bool;
  endsWith(search: string, end: i32): bool;
}
`;

/** An editor falls back on this until a build has written a file's own declarations. */
const MARKUP_FILES = `declare module "*.mote" {
  const Base: typeof import("./index.js").Component;
  export type Props = any;
  export type Data = any;
  /** A component from a \`.mote\` file. Its props are typed once the app has been built. */
  export default class MarkupComponent extends Base {
    constructor(props?: any);
    render(): import("./index.js").Node | null;
  }
}
`;

const RELATIVE_IMPORT = /(?<=\bfrom "|\bimport[ (]")\.[^"]*(?=")/g;

/** The public declarations of `assembly/`, by path from the folder that will hold them. */
export function generateDeclarations(): Map<string, string> {
  const emitted = emitAll()
    .set("assembly/base/value.d.ts", VALUE)
    .set("assembly/dom/child.d.ts", CHILD);
  const place = "assembly/flow/place.d.ts";
  emitted.set(
    place,
    emitted.get(place)!.replace(/component\(type.*\)/, COMPONENT_SIGNATURE) + COMPONENT,
  );
  const reachable = new Map<string, string>();
  const visit = (path: string): void => {
    if (reachable.has(path)) return;
    reachable.set(path, "");
    const text = emitted.get(path)!.replace(RELATIVE_IMPORT, (specifier) => {
      const base = posix.join(posix.dirname(path), specifier);
      const suffix = ["", "/index"].find((suffix) => emitted.has(`${base}${suffix}.d.ts`));
      if (suffix === undefined) throw new Error(`${path} imports ${specifier}, which is missing.`);
      visit(`${base}${suffix}.d.ts`);
      // With an extension, the import resolves under every `moduleResolution`.
      return `${specifier}${suffix}.js`;
    });
    reachable.set(path, withOptionalFields(text));
  };
  visit("index.d.ts");
  reachable.set("standard-library.d.ts", STANDARD_LIBRARY);
  reachable.set("additions.d.ts", ADDITIONS);
  reachable.set("markup-files.d.ts", MARKUP_FILES);
  return reachable.set("index.d.ts", GLOBALS + reachable.get("index.d.ts"));
}

/** AssemblyScript lets a literal leave out fields. Classes that are meant for that say `@options`. */
function withOptionalFields(text: string): string {
  return text.replace(/ \* @options\n([^]*?\n\})/g, (_match, declaration: string) =>
    declaration.replace(/^( {4}\w+):/gm, "$1?:"),
  );
}

function emitAll(): Map<string, string> {
  const config = ts.getParsedCommandLineOfConfigFile(
    join(packageRoot, "assembly/tsconfig.json"),
    {
      declaration: true,
      emitDeclarationOnly: true,
      stripInternal: true,
      noCheck: true,
      noEmit: false,
      noEmitOnError: false,
      newLine: ts.NewLineKind.LineFeed,
    },
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => fail([diagnostic]) },
  )!;
  const files = new Map<string, string>();
  const { diagnostics } = ts
    .createProgram(config.fileNames, config.options)
    .emit(undefined, (file, text) => {
      files.set(relative(packageRoot, file).replaceAll(sep, "/"), text);
    });
  if (diagnostics.length) fail(diagnostics);
  return files;
}

function fail(diagnostics: readonly ts.Diagnostic[]): never {
  throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}
