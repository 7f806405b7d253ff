import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { buildArguments, commandFile, examplesFolder, listExamples } from "./examples.js";

const flags = process.argv.slice(2);

const failed = listExamples().filter((name) => {
  console.log(`\nweb/${name}`);
  const { status } = spawnSync(process.execPath, [commandFile, ...buildArguments(name, flags)], {
    cwd: join(examplesFolder, name),
    stdio: "inherit",
  });
  return status !== 0;
});

if (failed.length) {
  console.error(`\nFailed to build: ${failed.join(", ")}`);
  process.exitCode = 1;
}
