import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { parseCommandLine } from "../../tools/cli/command-line.js";
import { parseSize } from "../../tools/vite/budget.js";
import { moteDom, tempFolder } from "../support/index.js";

test("--help and --version answer and succeed", async () => {
  const folder = tempFolder();
  expect(await moteDom(folder, "--version")).toEqual({
    status: 0,
    output: `${manifest.version}\n`,
  });
  expect(await moteDom(folder, "build", "--help")).toEqual({
    status: 0,
    output: expect.stringContaining("--budget <size>"),
  });
});

test("misuse fails with no stack", async () => {
  const { status, output } = await moteDom(tempFolder(), "biuld");
  expect(status).toBe(1);
  expect(output).toMatch(/^Unknown command "biuld"\. Did you mean build\?\n\nUsage/);
});

test.each([
  ["", "Name a command"],
  ["build --fast", "Unknown option --fast"],
  ["build --pre-render", "Unknown option --pre-render. Did you mean --prerender?"],
  ["build -server", "Unknown option -server. Did you mean --server?"],
  ["build --analyse", "Did you mean --analyze?"],
  ["build prerender", "Did you mean --prerender?"],
  ["version", "Did you mean --version?"],
  ["build --server --prerender", "Choose one"],
  ["run --server a.ts", "build only"],
  ["build --budget", "--budget needs a value"],
  ["build --debug=yes", "--debug takes no value"],
  ["build web/app", 'Unexpected argument "web/app"'],
  ["run", "Name the script"],
  ["run --budget 1 a.ts", "build only"],
])("`mote-dom %s` is refused", (line, message) => {
  expect(() => parseCommandLine(line.split(" ").filter(Boolean))).toThrow(message);
});

test("what follows a script belongs to the script", () => {
  expect(parseCommandLine(["run", "--debug", "a.ts", "--help", "x"])).toEqual({
    name: "run",
    debug: true,
    script: "a.ts",
    args: ["--help", "x"],
  });
});

test("sizes are bytes, KB or MB", () => {
  const sizes = [900, "900", "900 B", "2kb", "1.5 KB", "1MB"].map((size) => parseSize(size, "It"));
  expect(sizes).toEqual([900, 900, 900, 2048, 1536, 1048576]);
  for (const size of ["", "big", "5 GB", -1, 0, null, [5]]) {
    expect(() => parseSize(size, "It")).toThrow("It must be a size");
  }
});
