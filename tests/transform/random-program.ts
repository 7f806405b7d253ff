/** Few names, so that shadowing is common. */
const NAMES = ["a", "b", "c", "d"];
const MAX_DEPTH = 3;

/** What the programs share. Every value that `note` sees goes into the result. */
export const PRELUDE = `
  let trace = 0;
  let saved: Array<() => i32> = [];
  function note(n: i32): i32 { trace = (trace * 31 + n) & 0xfffff; return n & 63; }
  function noteText(text: string): i32 {
    for (let i = 0; i < text.length; i++) note(text.charCodeAt(i));
    return text.length & 63;
  }
  function apply(f: (n: i32) => i32, n: i32): i32 { return f(n); }
  class Cell {
    next: Cell | null = null;
    action: (() => i32) | null = null;
    constructor(public n: i32) {}
    bump(by: i32): i32 { return note(this.n += by); }
  }
  function finish(body: (a: i32) => i32): string {
    trace = 0;
    saved = [];
    note(body(3));
    for (let round = 0; round < 2; round++) for (const f of saved.slice(0, 20)) note(f());
    return trace.toString();
  }`;

/** JavaScript needs the `bind` that Mote only accepts. */
const bound = (name: string) => name.replace(/^(\w+)\.\w+$/, "$&.bind($1)");

interface Scope {
  /** Expressions that hold a number. */
  readable: string[];
  writable: string[];
  /** Each of these takes one number. */
  functions: string[];
  /** Variables that hold a string, and a `Cell`. */
  texts: string[];
  cells: string[];
  depth: number;
  /** The jumps that may stand here. */
  jumps: string[];
}

/**
 * Writes a terminating program that exports `name`, a function that gives a string. `below(n)` picks
 * a whole number under `n`.
 */
export function randomProgram(name: string, below: (n: number) => number): string {
  let serial = 0;
  const pick = <T>(items: T[]) => items[below(items.length)];

  function expression(scope: Scope, size = 2): string {
    const { readable, writable, functions, texts, cells } = scope;
    const choices = [() => `${below(9)}`, () => pick(readable), () => pick(readable)];
    if (size == 0) return pick(choices)();
    const operand = () => expression(scope, size - 1);
    choices.push(
      () => `note(${operand()} ${pick(["+", "-", "^", "&&", "||"])} ${operand()})`,
      () => `(note(${operand()}) % 2 ? ${operand()} : ${operand()})`,
    );
    if (functions.length) {
      choices.push(
        () => `${pick(functions)}(${operand()})`,
        () => `apply(${bound(pick(functions))}, ${operand()})`,
      );
    }
    if (writable.length) {
      choices.push(
        () => pick([`${pick(writable)}++`, `(--${pick(writable)})`]),
        () => `(${pick(writable)} = ${operand()})`,
      );
    }
    if (texts.length) {
      choices.push(() => `noteText(\`\${${pick(texts)}}:\${note(${operand()})}\`)`);
    }
    if (cells.length) {
      choices.push(
        () =>
          `(${pick(cells)}.${pick(["next?.n", "action?.()", "next?.bump(1)"])} ?? ${operand()})`,
      );
    }
    return pick(choices)();
  }

  function withName(scope: Scope, name: string, isWritable: boolean): Scope {
    const others = scope.writable.filter((other) => other !== name);
    return {
      ...scope,
      readable: [...scope.readable, name],
      writable: isWritable ? [...others, name] : others,
    };
  }

  function body(scope: Scope, ...parameters: string[]): string {
    const inner = parameters.reduce((outer, name) => withName(outer, name, true), {
      ...scope,
      jumps: [],
    });
    return `{ ${statements(inner, parameters[0])} return ${expression(inner)}; }`;
  }

  /** A block declares its variable first, so that no use can come before the declaration. */
  function statements(outer: Scope, taken?: string): string {
    const name = pick(NAMES.filter((other) => other !== taken));
    const visible = outer.readable.filter((other) => other !== name);
    const isWritable = below(3) > 0;
    const scope = { ...withName(outer, name, isWritable), depth: outer.depth + 1 };
    const parts = [`${isWritable ? "let" : "const"} ${name} = note(${pick([...visible, "1"])});`];
    for (let count = 1 + below(4); count > 0; count--) parts.push(statement(scope));
    return `{ ${parts.join(" ")} }`;
  }

  function statement(scope: Scope): string {
    const kinds = scope.depth < MAX_DEPTH ? [simple, data, branches, definitions] : [simple, data];
    return pick(pick(kinds)(scope, serial++))();
  }

  const test = (scope: Scope) => `note(${expression(scope)}) % 3 == 0`;

  function simple(scope: Scope): (() => string)[] {
    const value = () => expression(scope);
    return [
      () => `note(${value()});`,
      () => `saved.push(() => ${value()});`,
      () => `if (${test(scope)}) ${pick([...scope.jumps, `return ${value()}`])};`,
      () =>
        scope.writable.length ? `${pick(scope.writable)} ${pick(["+=", "^="])} ${value()};` : "",
    ];
  }

  /** Strings and objects, which a closure must keep from the collector. */
  function data(scope: Scope, id: number): (() => string)[] {
    const value = () => expression(scope);
    const text = () => pick(scope.texts);
    const cell = () => pick(scope.cells);
    const choices = [
      () => {
        const code = `let s${id} = "s" + note(${value()}).toString();`;
        scope.texts = [...scope.texts, `s${id}`];
        return code;
      },
      () => {
        const code = `let o${id} = new Cell(${value()});`;
        scope.cells = [...scope.cells, `o${id}`];
        scope.readable = [...scope.readable, `o${id}.n`];
        scope.writable = [...scope.writable, `o${id}.n`];
        scope.functions = [...scope.functions, `o${id}.bump`];
        return code;
      },
    ];
    if (scope.texts.length) {
      choices.push(
        () => `${text()} = (${text()} + note(${value()}).toString()).slice(-6);`,
        () => `saved.push(() => noteText(${text()} += "!"));`,
      );
    }
    if (scope.cells.length) {
      choices.push(
        () => `${cell()}${pick(["", ".next"])} = ${pick([cell(), `new Cell(${value()})`])};`,
        // An action that could call an action might never end.
        () => `${cell()}.action = () => ${expression({ ...scope, cells: [], functions: [] })};`,
        () => `saved.push(() => (${cell()} = new Cell(${value()})).n);`,
      );
    }
    return choices;
  }

  function branches(scope: Scope, id: number): (() => string)[] {
    const name = pick(NAMES);
    const inLoop = { ...scope, jumps: ["break", "continue"] };
    const loop = () => statements(withName(inLoop, name, true));
    const clause = (label: string) =>
      `${label}: ${statements({ ...scope, jumps: [...scope.jumps, "break"] })} ${pick(["break;", ""])}`;
    return [
      () => `if (${test(scope)}) ${statements(scope)} else ${statements(scope)}`,
      () => `for (let ${name} = 0, n${id} = 0; n${id} < 2; ${name}++, n${id}++) ${loop()}`,
      () =>
        `for (let ${name} = 0, n${id} = 0; n${id}++ < 2; saved.push(() => ${name}++)) ${loop()}`,
      () => `for (let ${name} of [4, 5]) ${loop()}`,
      () =>
        `for (let s${id} of "xy") ${statements({ ...inLoop, texts: [...scope.texts, `s${id}`] })}`,
      () => `let n${id} = 0; while (n${id}++ < 2) ${statements(inLoop)}`,
      () => `let n${id} = 0; do ${statements(inLoop)} while (n${id}++ < 1);`,
      () =>
        `switch (note(${expression(scope)}) % 3) { ${["case 0", "case 1", "default"].map(clause).join(" ")} }`,
    ];
  }

  function definitions(scope: Scope, id: number): (() => string)[] {
    const name = pick(NAMES);
    const f = `f${id}`;
    // A `function` has no `this` of the method around it.
    const notThis = (names: string[]) => names.filter((other) => !other.startsWith("this"));
    const plain = {
      ...scope,
      readable: notThis(scope.readable),
      writable: notThis(scope.writable),
      functions: notThis(scope.functions),
    };
    const define = (code: string) => {
      scope.functions = [...scope.functions, f];
      return code;
    };
    const withDefault = (outer: Scope) =>
      `(${name}: i32, p${id}: i32 = ${expression(withName(outer, name, true))}): i32`;
    return [
      () => `saved.push(() => ${body(scope)});`,
      () => `note([1, 2].map((${name}) => ${body(scope, name)})[1]);`,
      () => define(`const ${f} = (${name}: i32) => ${body(scope, name)}; note(${f}(1));`),
      () => define(`note(${f}(1)); function ${f}(${name}: i32): i32 ${body(plain, name)}`),
      () =>
        define(`const g${id} = (p${id}: i32) => (${name}: i32): i32 => ${body(scope, name, `p${id}`)};
          const ${f} = g${id}(1); note(${f}(2) + g${id}(3)(4));`),
      () =>
        define(`const ${f} = ${withDefault(scope)} => ${body(scope, name, `p${id}`)};
          note(${f}(1) + ${f}(2, 3));`),
      () =>
        define(`note(${f}(1) + ${f}(2, 3));
          function ${f}${withDefault(plain)} ${body(plain, name, `p${id}`)}`),
      () =>
        `const ${f} = (n${id}: i32, ${name}: i32): i32 => {
          if (n${id} > 0) note(${f}(n${id} - 1, ${name} + 1)); ${body(scope, name)} };
        note(${f}(2, 0));`,
      () =>
        `note(${f}(3));
        function ${f}(n: i32): i32 { return n ? g${id}(n - 1) + ${expression(plain)} : 0; }
        function g${id}(n${id}: i32): i32 { note(${f}(n${id})); ${body(plain)} }`,
    ];
  }

  const top: Scope = {
    readable: [],
    writable: [],
    functions: [],
    texts: [],
    cells: [],
    depth: 0,
    jumps: [],
  };
  const exported = (main: string) =>
    `export function ${name}(): string { return finish(${main}); }`;
  if (below(2)) return exported(`(a) => ${body(top, "a")}`);
  const inMethod = { ...top, readable: ["this.n"], writable: ["this.n"], functions: ["this.bump"] };
  return `class Of${name} extends Cell { run(a: i32): i32 ${body(inMethod, "a")} }
    ${exported(`(a) => new Of${name}(7).run(a)`)}`;
}
