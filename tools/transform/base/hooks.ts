import { Compiler, Program, type Parser, type Source } from "assemblyscript";
import asc from "assemblyscript/asc";
import type { CompilerInternals } from "./internals.js";

/** Passes wrap private methods, which any release of the compiler may change. */
const COMPILER_VERSION = "0.28.20";

type CompileListener = (compiler: CompilerInternals) => void;
type Method = (...args: never[]) => unknown;
type MethodName<T> = { [K in keyof T]: T[K] extends Method ? K : never }[keyof T] & string;
type Wrapper<M> = M extends (...args: infer A) => infer R ? (original: M, ...args: A) => R : never;

const listeners = new WeakMap<Program, CompileListener[]>();
let watching = false;

/** Throws unless `program` belongs to the compiler that the passes were written for. */
export function checkCompiler(program: Program, version: string = asc.version): void {
  if (version !== COMPILER_VERSION) {
    throw new Error(
      `Mote needs assemblyscript ${COMPILER_VERSION}, but found ${version}. ` +
        `Run: npm install --save-exact assemblyscript@${COMPILER_VERSION}`,
    );
  }
  if (!(program instanceof Program)) {
    throw new Error("Mote and asc load different copies of assemblyscript. Run: npm dedupe");
  }
}

/** Calls `listener` just before `program` is compiled. Listeners run in the order given. */
export function onCompile(program: Program, listener: CompileListener): void {
  checkCompiler(program);
  watchCompilers();
  listeners.set(program, [...(listeners.get(program) ?? []), listener]);
}

/**
 * Wraps a method of one object. The latest wrapper runs first, and its `original` is the wrapper
 * before it. Returns a function that undoes the change; undo in the reverse order of wrapping.
 */
export function override<T extends object, K extends MethodName<T>>(
  target: T,
  name: K,
  wrapper: Wrapper<T[K]>,
): () => void {
  const methods = target as Record<string, unknown>;
  const previous = methods[name];
  if (typeof previous !== "function") {
    throw new Error(
      `The compiler has no method '${name}'. Mote needs assemblyscript ${COMPILER_VERSION}.`,
    );
  }
  const original: unknown = previous.bind(target);
  methods[name] = (wrapper as (...args: unknown[]) => unknown).bind(undefined, original);
  return () => {
    methods[name] = previous;
  };
}

/** Calls `listener` with each file as soon as it is parsed, and so before any pass rewrites it. */
export function onParsed(parser: Parser, listener: (source: Source) => void): void {
  override(parser, "parseFile", (original, ...args) => {
    const position = parser.sources.length;
    original(...args);
    // A file that is missing, or was parsed before, adds none.
    const source = parser.sources.at(position);
    if (source) listener(source);
  });
}

/** asc creates its Compiler out of a transform's reach, so one prototype has to be patched. */
function watchCompilers(): void {
  if (watching) return;
  watching = true;
  const compile = Compiler.prototype.compile;
  Compiler.prototype.compile = function (this: Compiler) {
    for (const listener of listeners.get(this.program) ?? []) {
      listener(this as unknown as CompilerInternals);
    }
    return compile.call(this);
  };
}
