/** Few names, so that shadowing is common. */
const NAMES = ["a", "b", "c", "d"];
const MAX_DEPTH = 3;

/** What the programs share. Every value that `note` sees goes into the result. */
export const PRELUDE = `
  let trace = 0;
  let saved: Array<() => i32> = [];
  function note(n: i32): i32 { trace = (trace * 31 + n) & 0xfffff; return n & 63; }
  function finish(body: (a: i32) => i32): string {
    trace = 0;
    saved = [];
    note(body(3));
    for (let round = 0; round < 2; round++) for (const f of saved.slice(0, 20)) note(f());
    return trace.toString();
  }`;

interface Scope {
  readable: string[];
  writable: string[];
  functions: string[];
  depth: number;
  inLoop: boolean;
}

/** Writes a terminating function body. `below(n)` picks a whole number under `n`. */
export function randomProgram(below: (n: number) => number): string {
  let serial = 0;
  const pick = <T>(items: T[]) => items[below(items.length)];

  function expression(scope: Scope, size = 2): string {
    const choices = [() => `${below(9)}`, () => pick(scope.readable), () => pick(scope.readable)];
    if (size > 0) {
      const operand = () => expression(scope, size - 1);
      choices.push(() => `note(${operand()} ${pick(["+", "-", "^"])} ${operand()})`);
      if (scope.functions.length) choices.push(() => `${pick(scope.functions)}(${operand()})`);
      if (scope.writable.length) {
        choices.push(
          () => `${pick(scope.writable)}++`,
          () => `(${pick(scope.writable)} = ${operand()})`,
        );
      }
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

  function body(scope: Scope, parameter?: string): string {
    const inner = { ...(parameter ? withName(scope, parameter, true) : scope), inLoop: false };
    return `{ ${statements(inner, parameter)} return ${expression(inner)}; }`;
  }

  /** A block declares its variable first, so that no use can come before the declaration. */
  function statements(outer: Scope, taken?: string): string {
    const name = pick(NAMES.filter((other) => other !== taken));
    const visible = outer.readable.filter((other) => other !== name);
    const isWritable = below(3) > 0;
    const scope = { ...withName(outer, name, isWritable), depth: outer.depth + 1 };
    const parts = [`${isWritable ? "let" : "const"} ${name} = note(${pick([...visible, "1"])});`];
    for (let count = 1 + below(3); count > 0; count--) parts.push(statement(scope));
    return `{ ${parts.join(" ")} }`;
  }

  function statement(scope: Scope): string {
    const block = (inner = scope) => statements(inner);
    const test = () => `note(${expression(scope)}) % 3 == 0`;
    const choices = [
      () => `note(${expression(scope)});`,
      () => `saved.push(() => ${expression(scope)});`,
      () =>
        `if (${test()}) ${scope.inLoop ? pick(["break", "continue"]) : `return ${expression(scope)}`};`,
    ];
    if (scope.writable.length)
      choices.push(() => `${pick(scope.writable)} += ${expression(scope)};`);
    if (scope.depth < MAX_DEPTH) {
      const loop = (name: string) => block({ ...withName(scope, name, true), inLoop: true });
      const name = pick(NAMES);
      const id = serial++;
      choices.push(
        () => `if (${test()}) ${block()} else ${block()}`,
        () => `for (let ${name} = 0, n${id} = 0; n${id} < 2; ${name}++, n${id}++) ${loop(name)}`,
        () => `for (let ${name} of [4, 5]) ${loop(name)}`,
        () => `let n${id} = 0; while (n${id}++ < 2) ${block({ ...scope, inLoop: true })}`,
        () => `saved.push(() => ${body(scope)});`,
        () => {
          const code = body(scope, name);
          scope.functions = [...scope.functions, `f${id}`];
          return below(2)
            ? `const f${id} = (${name}: i32) => ${code}; note(f${id}(1));`
            : `note(f${id}(1)); function f${id}(${name}: i32): i32 ${code}`;
        },
      );
    }
    return pick(choices)();
  }

  return `(a) => ${body({ readable: [], writable: [], functions: [], depth: 0, inLoop: false }, "a")}`;
}
