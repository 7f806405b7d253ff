import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILDS, instantiate, runAsJavaScript } from "./harness.js";
import { PRELUDE, randomProgram } from "./random-program.js";

const SEED = Number(process.env.SEED ?? 1);

const program = fc.gen().map((generate) => randomProgram((n) => generate(fc.nat, n - 1)));

test(`random programs agree with JavaScript (seed ${SEED})`, async () => {
  // One module holds them all, because starting a compile costs more than a program does.
  const programs = fc.sample(fc.noBias(program), { seed: SEED, numRuns: 120 });
  const exports = programs.map(
    (code, i) => `export function p${i}(): string { return finish(${code}); }`,
  );
  const files = { "main.ts": [PRELUDE, ...exports].join("\n") };
  const call = await instantiate(files, BUILDS.stress);
  const expected = runAsJavaScript(files);
  programs.forEach((code, i) => expect(call(`p${i}`), code).toBe(expected[`p${i}`]()));
});
