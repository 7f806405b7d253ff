import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packageRoot } from "../../tools/package-root.js";
import { tempFolder } from "../support/index.js";

const progress = pathToFileURL(join(packageRoot, "lib/tools/cli/progress.js"));

/** The step blocks its thread until the label has been seen, or in a pipe for a second. */
async function output(isTTY: boolean, env: Record<string, string> = {}): Promise<string> {
  const cwd = tempFolder({
    "step.mjs": `import { readSync } from "node:fs";
      import { withProgress } from ${JSON.stringify(progress)};
      process.stdout.isTTY = process.stderr.isTTY = ${isTTY};
      await withProgress("Working", async () => {
        if (${isTTY}) readSync(0, Buffer.alloc(1));
        else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
        process.stderr.write("done\\n");
      });`,
  });
  const child = spawn(process.execPath, ["step.mjs"], { cwd, env });
  let text = "";
  child.stderr.setEncoding("utf8").on("data", (part: string) => {
    text += part;
    if (isTTY && !child.stdin.writableEnded) child.stdin.end("x");
  });
  await once(child, "close");
  return text;
}

test("progress shows on a terminal while the thread is blocked, and gives way to output", async () => {
  const text = (await output(true)).replaceAll("\r\u001b[K", "<clear>");
  expect(text).toMatch(/^<clear>\| Working… \d+ s.*<clear>done\n/);
});

test("with NO_COLOR it is a plain line, and in a pipe nothing", async () => {
  expect(await output(true, { NO_COLOR: "1" })).toBe("Working…\ndone\n");
  expect(await output(false, { CI: "true" })).toBe("done\n");
});
