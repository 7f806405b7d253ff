// Writes a JavaScript function for each type and direction that an app uses. Its offsets, sizes and
// class ids are literals, so nothing is looked up during a call.
import type { Direction } from "./boundary.js";
import {
  containsItself,
  isScalar,
  type FunctionShape,
  type ListShape,
  type ObjectShape,
  type Scalar,
  type Shape,
} from "./shapes.js";

/** Gives the local name of an export of a glue file. */
type UseGlue = (path: string, name: string) => string;

export const POINTER_SIZE = 4;

function strideOf(shape: Shape): number {
  return !isScalar(shape) ? POINTER_SIZE : shape.kind === "bool" ? 1 : shape.size;
}

/** The end of the name of the `DataView` methods for a scalar. */
function accessorOf(shape: Scalar): string {
  if (shape.kind === "bool") return "Uint8";
  return `${shape.kind === "bigint" ? "Big" : ""}${shape.format}${shape.size * 8}`;
}

export abstract class Converters {
  /** The declarations that the expressions given so far rely on. */
  readonly declarations: string[] = [];
  private readonly names = { lower: new Map<Shape, string>(), lift: new Map<Shape, string>() };
  private keys = 0;

  constructor(protected readonly use: UseGlue) {}

  /** The code of a function that calls the app's functions of this type for JavaScript. */
  protected abstract caller(name: string, shape: FunctionShape): string;

  protected get wasm(): string {
    return this.use("shared/instance.ts", "wasm");
  }

  protected heap(name: string): string {
    return this.use("shared/interop/heap.ts", name);
  }

  protected check(name: string): string {
    return this.use("shared/interop/checks.ts", name);
  }

  /** An expression for a property's name. The minifier would shorten a literal "_name". */
  protected key(name: string): string {
    if (!name.startsWith("_")) return JSON.stringify(name);
    const local = `key${this.keys++}`;
    const encoded = JSON.stringify(`%5F${encodeURI(name.slice(1))}`);
    this.declarations.push(`const ${local} = decodeURI(${encoded});`);
    return local;
  }

  /** Checks the variable `value` and gives its wasm form. A new object is also stored at `slot`. */
  protected lower(shape: Shape, value: string, slot: string, trail = "undefined"): string {
    const call = (name: string, ...more: unknown[]): string =>
      `${name}(${[value, slot, ...more].join(", ")})`;
    const reference = (name: string): string => this.use("shared/interop/references.ts", name);
    switch (shape.kind) {
      case "number":
        return `${this.check("checkNumber")}(${value})`;
      case "bigint":
        return `${this.check("checkBigInt")}(${value})`;
      case "bool":
        return `${this.check("checkBool")}(${value})`;
      case "nullable":
        return `(${value} == null ? 0 : ${this.lower(shape.inner, value, slot, trail)})`;
      case "string":
        return call(this.heap("lowerString"));
      case "buffer":
        return call(this.heap("lowerBuffer"));
      case "view":
        return call(this.heap("lowerView"), shape.name, shape.classId);
      case "handle":
        return call(reference("lowerHandle"));
      case "ref":
        return call(reference("lowerRef"));
      case "function":
        return call(reference("lowerFunction"), `${this.wasm}._wrap${shape.id}`);
      case "value":
        throw new Error("A Value only ever leaves wasm.");
      default:
        return `${this.converter(shape, "lower")}(${value}, ${trail}, ${slot})`;
    }
  }

  /** Gives the JavaScript form of the wasm value in the variable `value`. */
  protected lift(shape: Shape, value: string, trail = "undefined"): string {
    switch (shape.kind) {
      case "number": {
        // The bits above a small integer's own may hold anything.
        const spare = 32 - shape.size * 8;
        const shift = shape.format === "Uint" ? ">>>" : ">>";
        if (shape.format === "Float" || (!spare && shape.format === "Int")) return value;
        return spare ? `(${value} << ${spare} ${shift} ${spare})` : `(${value} >>> 0)`;
      }
      case "bigint":
        return shape.format === "Uint" ? `BigInt.asUintN(64, ${value})` : value;
      case "bool":
        return `!!${value}`;
      case "nullable":
        return `(${value} ? ${this.lift(shape.inner, value, trail)} : null)`;
      case "string":
        return `${this.heap("liftString")}(${value})`;
      case "value":
        return `${this.use("shared/memory.ts", "readValue")}(${value})`;
      case "buffer":
        return `${this.heap("liftBuffer")}(${value})`;
      case "view":
        return `${this.heap("liftView")}(${value}, ${shape.name})`;
      case "handle":
        return `${this.use("shared/interop/references.ts", "liftHandle")}(${value})`;
      case "ref":
        return `${this.use("shared/interop/references.ts", "liftRef")}(${value})`;
      case "function": {
        const caller = this.converter(shape, "lift");
        return `${this.use("shared/callbacks.ts", "liftCallback")}(${value}, ${caller})`;
      }
      default:
        return `${this.converter(shape, "lift")}(${value}, ${trail})`;
    }
  }

  private converter(shape: ObjectShape | ListShape | FunctionShape, direction: Direction): string {
    const names = this.names[direction];
    const known = names.get(shape);
    if (known) return known;
    const name = `${direction}${names.size}`;
    names.set(shape, name);
    this.declarations.push(
      shape.kind === "function" ? this.caller(name, shape) : this.copier(name, shape, direction),
    );
    return name;
  }

  private copier(name: string, shape: ObjectShape | ListShape, direction: Direction): string {
    const declare = (called: string, body: string): string =>
      `function ${called}(value, trail, slot) {\n${body}\n}`;
    const lowers = direction === "lower";
    if (shape.kind !== "object") {
      return declare(name, lowers ? this.lowerList(shape) : this.liftList(shape));
    }
    const body = lowers ? this.lowerObject(shape) : this.liftObject(shape);
    if (!containsItself(shape)) return declare(name, body);
    const once = `${this.check("convertOnce")}(${name}Fields, value, trail, slot)`;
    const result = lowers ? `${this.heap("putWord")}(slot, ${once})` : once;
    return `${declare(`${name}Fields`, body)}\n${declare(name, `return ${result};`)}`;
  }

  /** Statements that put the variable `item` at `address`. */
  private store(shape: Shape, address: string): string {
    const lowered = this.lower(shape, "item", address, "trail");
    if (!isScalar(shape)) return `${lowered};`;
    return `${this.heap("heap")}().set${accessorOf(shape)}(${address}, ${lowered}, true);`;
  }

  /** An expression for what is at `address`. It may use the variable `item`. */
  private load(shape: Shape, address: string): string {
    if (isScalar(shape)) {
      const raw = `${this.heap("heap")}().get${accessorOf(shape)}(${address}, true)`;
      return shape.kind === "bool" ? `!!${raw}` : raw;
    }
    // An array's holes are null, whatever its type says.
    const inner = shape.kind === "nullable" ? shape.inner : shape;
    const lifted = this.lift(inner, "item", "trail");
    return `(item = ${this.heap("wordAt")}(${address})) ? ${lifted} : null`;
  }

  private tracked(statements: string, step: string): string {
    return `try {\n${statements}\n} catch (error) { throw ${this.check("within")}(error, ${step}); }`;
  }

  private lowerObject({ fields, size, classId }: ObjectShape): string {
    const steps = fields.map(
      ({ name, shape, offset }) =>
        `step = ${JSON.stringify(`.${name}`)}; item = value[${this.key(name)}];\n` +
        this.store(shape, `pointer + ${offset}`),
    );
    return `${this.check("checkObject")}(value);
      let step, item, pointer = ${this.heap("newObject")}(slot, ${size}, ${classId});
      ${this.tracked(steps.join("\n"), "step")}
      return pointer;`;
  }

  private liftObject({ fields }: ObjectShape): string {
    const entries = fields.map(({ name, shape, offset }) => {
      const key = this.key(name);
      const step = isScalar(shape) ? "" : `step = ${JSON.stringify(`.${name}`)}, `;
      const value = this.load(shape, `value + ${offset}`);
      return `${name.startsWith("_") ? `[${key}]` : key}: (${step}${value})`;
    });
    return `let step, item;\n${this.tracked(`return { ${entries.join(",\n")} };`, "step")}`;
  }

  private lowerList({ kind, item, classId }: ListShape): string {
    const stride = strideOf(item);
    const create =
      kind === "array"
        ? `${this.heap("newArray")}(slot, length, ${stride}, ${classId})`
        : `${this.heap("newObject")}(slot, length * ${stride}, ${classId})`;
    const loop = `for (; index < length; index++) {
      const item = value[index];
      ${this.store(item, `start + index * ${stride}`)}
    }`;
    return `let index = 0, length = ${this.check("checkArray")}(value), pointer = ${create};
      let start = ${kind === "array" ? `${this.heap("itemsOf")}(pointer)` : "pointer"};
      ${this.tracked(loop, "`[${index}]`")}
      return pointer;`;
  }

  private liftList({ kind, item }: ListShape): string {
    const stride = strideOf(item);
    const [start, length] =
      kind === "array"
        ? [`${this.heap("itemsOf")}(value)`, `${this.heap("lengthOf")}(value)`]
        : ["value", `${this.heap("sizeOf")}(value) / ${stride}`];
    const loaded = this.load(item, `start + index * ${stride}`);
    const loop = `for (; index < length; index++) list[index] = ${loaded};`;
    return `let item, index = 0, start = ${start}, length = ${length}, list = Array(length);
      ${isScalar(item) ? loop : this.tracked(loop, "`[${index}]`")}
      return list;`;
  }
}
