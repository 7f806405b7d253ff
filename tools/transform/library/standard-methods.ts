// Methods that TypeScript programmers expect and the standard library lacks. Like any method, each
// is compiled only if it is called. scripts/declarations.ts declares them for editors.
import type * as as from "assemblyscript";
import { addMethods } from "../base/generated-code.js";
import { classesIn } from "../base/tree.js";

const find = (name: string): string => `
  ${name}(test: (value: T, index: i32, array: Array<T>) => bool): T | null {
    const index = this.${name}Index(test);
    return index < 0 ? null : this[index];
  }
  __${name}Number(test: (value: T, index: i32, array: Array<T>) => bool): T {
    return this[this.${name}Index(test)];
  }`;

/** Those with underscores are for standard-calls.ts. */
const ARRAY_METHODS = `
  flatMap<U>(change: (value: T, index: i32, array: Array<T>) => Array<U>): Array<U> {
    const result = new Array<U>();
    for (let index = 0, length = this.length; index < min(length, this.length); index++) {
      result.__pushAll(change(this[index], index, this));
    }
    return result;
  }
  toReversed(): Array<T> {
    return this.slice().reverse();
  }
  toSorted(compare: (a: T, b: T) => i32 = COMPARATOR<T>()): Array<T> {
    return this.slice().sort(compare);
  }
  __pushAll(items: Array<T>): i32 {
    for (let index = 0; index < items.length; index++) this.push(items[index]);
    return this.length;
  }
  __unshiftAll(items: Array<T>): i32 {
    this.__replace(0, 0, items);
    return this.length;
  }
  __replace(start: i32, count: i32, items: Array<T>): Array<T> {
    const rest = this.splice(start);
    const removed = rest.splice(0, count);
    this.__pushAll(items);
    this.__pushAll(rest);
    return removed;
  }`;

/** By the file that declares the class. `forEach` skips what an earlier call has deleted. */
const METHODS: Readonly<Record<string, string | undefined>> = {
  "~lib/array": find("find") + find("findLast") + ARRAY_METHODS,
  "~lib/map": `
    forEach(visit: (value: V, key: K, map: Map<K, V>) => void): void {
      const keys = this.keys();
      for (let index = 0; index < keys.length; index++) {
        if (this.has(keys[index])) visit(this.get(keys[index]), keys[index], this);
      }
    }`,
  "~lib/set": `
    forEach(visit: (value: T, key: T, set: Set<T>) => void): void {
      const values = this.values();
      for (let index = 0; index < values.length; index++) {
        if (this.has(values[index])) visit(values[index], values[index], this);
      }
    }`,
};

export function addStandardMethods(source: as.Source): void {
  const classes = (): as.ClassDeclaration[] => classesIn(source.statements);
  const methods = METHODS[source.internalPath];
  if (methods) addMethods(classes().at(-1)!, methods);
  if (source.internalPath !== "~lib/number") return;
  for (const target of classes()) {
    const type = target.name.text.toLowerCase();
    const body = "return __toFixed(<f64>this, digits);";
    addMethods(target, `toFixed(this: ${type}, digits: i32 = 0): string { ${body} }`);
  }
}
