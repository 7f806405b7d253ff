import fc from "fast-check";
import { expect, test } from "vitest";
import { loadInNode, modes } from "../support/index.js";

const INPUTS = 3;
const kind = fc.constantFrom("sum", "branch", "select");
const node = fc.record({
  kind,
  sources: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
  watched: fc.boolean(),
});
const step = fc.tuple(fc.array(fc.nat(3), { minLength: INPUTS, maxLength: INPUTS }), fc.nat());

type Formula = [kind: string, a: number, b: number, c: number];

function recompute(inputs: number[], formulas: Formula[]): number[] {
  const values = [...inputs];
  for (const [kind, a, b, c] of formulas) {
    if (kind == "sum") values.push((values[a] + values[b]) % 4);
    else if (kind == "branch") values.push(values[a] % 2 ? values[b] : values[c]);
    else values.push(values[a] == c % 4 ? values[b] : 0);
  }
  return values;
}

test.each(modes)("random graphs agree with plain recomputation (%s)", async (mode) => {
  const app = await loadInNode("fixtures/graph.ts", { debug: mode == "debug" });
  const graphs = fc.array(node, { maxLength: 14, size: "max" });
  const property = fc.property(graphs, fc.array(step), (nodes, steps) => {
    const formulas = nodes.map(
      ({ kind, sources }, index) => [kind, ...sources.map((n) => n % (INPUTS + index))] as Formula,
    );
    const watched = nodes.flatMap(({ watched }, index) => (watched ? INPUTS + index : []));
    app.newGraph(INPUTS);
    for (const formula of formulas) app.addNode(...formula);
    for (const index of watched) app.watch(index);
    app.takeNotes();

    let before = recompute(Array(INPUTS).fill(0), formulas);
    for (const [inputs, probe] of steps) {
      const values = recompute(inputs, formulas);
      app.write(inputs.join(""));
      expect(app.read(probe % values.length)).toBe(values[probe % values.length]);
      const runs: string[] = app.takeNotes().split("\n").slice(0, -1);
      expect(runs, "nothing runs twice").toEqual([...new Set(runs)]);
      for (const [kind, index, value] of runs.map((run) => run.split(" "))) {
        const subject = kind == "selector" ? formulas[+index - INPUTS][1] : +index;
        expect(+value, "nothing sees a half-updated graph").toBe(values[subject]);
      }
      const changed = watched.filter((index) => values[index] != before[index]);
      expect(runs.filter((run) => run.startsWith("effect")).sort()).toEqual(
        changed.map((index) => `effect ${index} ${values[index]}`).sort(),
      );
      app.write(inputs.join(""));
      app.read(probe % values.length);
      expect(app.takeNotes(), "nothing runs at rest").toBe("");
      before = values;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});
