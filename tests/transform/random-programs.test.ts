import fc from "fast-check";
import { expect, test } from "vitest";
import { buildSource, modes } from "../support/fixtures.js";
import { BUILDS, instantiate, runAsJavaScript } from "./harness.js";
import { PRELUDE, randomProgram } from "./random-program.js";

const SEED = Number(process.env.SEED ?? 1);

// One module holds them all, because starting a compile costs more than a program does.
const programs = fc
  .sample(fc.noBias(fc.gen()), { seed: SEED, numRuns: 60 })
  .map((generate, index) => randomProgram(`p${index}`, (n) => generate(fc.nat, n - 1)));
const files = { "main.ts": [PRELUDE, ...programs].join("\n") };

function expectAgreement(call: (name: string) => string): void {
  const expected = runAsJavaScript(files);
  programs.forEach((code, i) => expect.soft(call(`p${i}`), code).toBe(expected[`p${i}`]()));
}

test.each(modes)(`random programs agree with JavaScript in %s (seed ${SEED})`, async (mode) => {
  const { glue } = await buildSource(files["main.ts"], {
    debug: mode == "debug",
    target: "node",
    constants: { MOTE_GC_STRESS: 1 },
  });
  const source = Buffer.from(glue).toString("base64");
  const app = await import(/* @vite-ignore */ `data:text/javascript;base64,${source}`);
  expectAgreement((name) => app[name]());
});

test(`they agree under the compiler's own collector too (seed ${SEED})`, async () => {
  expectAgreement(await instantiate(files, BUILDS.stress));
});
