import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { parseCommandLine } from "../../tools/cli/command-line.js";
import { parseSize } from "../../tools/config/size.js";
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
  ["run --server a.ts", "dev and build only"],
  ["serve", "Did you mean dev?"],
  ["prevew --help", "Did you mean preview?"],
  ["dev --prot 80", "Did you mean --port?"],
  ["dev -p 80", "Did you mean --port?"],
  ["dev 3000", "Did you mean --port 3000?"],
  ["dev --port", "--port needs a value"],
  ["dev --port --host", "--port needs a value"],
  ["dev --port 65536", 'from 0 to 65535, not "65536"'],
  ["preview --port -1", 'from 0 to 65535, not "-1"'],
  ["build --mode prod", 'Unknown mode "prod". Did you mean production?'],
  ["dev --mode stage", "Did you mean staging?"],
  ["run --mode qa a.ts", "The modes are development, staging, production."],
  ["create", "Name the folder"],
  ["create my app", "in quotes"],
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
    mode: "production",
    debug: true,
    script: "a.ts",
    args: ["--help", "x"],
  });
});

test("each command has its own help and its own default mode", async () => {
  const { output } = await moteDom(tempFolder(), "preview", "--help");
  expect(output).toMatch(/^Usage: mote-dom preview[^]*--port/);
  expect(output).not.toContain("--budget");
  expect(parseCommandLine(["build"])).toMatchObject({ mode: "production" });
  expect(parseCommandLine(["dev", "--host", "--port=80"])).toEqual({
    name: "dev",
    mode: "development",
    host: "0.0.0.0",
    port: 80,
  });
});

test("sizes are bytes, KB or MB", () => {
  const sizes = [900, "900", "900 B", "2kb", "1.5 KB", "1MB"].map((size) => parseSize(size, "It"));
  expect(sizes).toEqual([900, 900, 900, 2048, 1536, 1048576]);
  for (const size of ["", "big", "5 GB", -1, 0, null, [5]]) {
    expect(() => parseSize(size, "It")).toThrow("It must be a size");
  }
});
