import { parseArgs } from "node:util";
import { ENTRIES } from "./entries.js";
import { OPERATIONS, type Operation } from "./operations.js";

const PARTS = ["size", "time", "startup", "memory", "scaling"];
const OPERATION_NAMES = OPERATIONS.map(({ name }) => name);
const DEFAULT_SAMPLES = 12;

export const HELP = `Usage: npm run bench -- [options]

  --entries a,b      Of: ${ENTRIES.join(", ")}
  --operations a,b   Of: ${OPERATION_NAMES.join(", ")}
  --only a,b         Of: ${PARTS.join(", ")}
  --samples n        For each operation and entry, ${DEFAULT_SAMPLES} by default. Slow measurements take fewer.
  --throttle         Slows the CPU for the short operations
  --skip-build       Uses the last builds
  --write            Writes the results and the chart into docs/. Needs every entry, operation and part.`;

export interface Options {
  entries: string[];
  operations: Operation[];
  parts: string[];
  samples: number;
  throttle: boolean;
  skipBuild: boolean;
  write: boolean;
  help: boolean;
}

function choose(flag: string, list: string | undefined, known: string[]): string[] {
  const names = list?.split(",") ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`--${flag} has no "${unknown}". Choose from ${known.join(", ")}.`);
  return known.filter((name) => names.includes(name));
}

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      entries: { type: "string" },
      operations: { type: "string" },
      only: { type: "string" },
      samples: { type: "string" },
      throttle: { type: "boolean", default: false },
      "skip-build": { type: "boolean", default: false },
      write: { type: "boolean", default: false },
      help: { type: "boolean", default: false },
    },
  });
  const samples = Number(values.samples ?? DEFAULT_SAMPLES);
  if (!Number.isInteger(samples) || samples < 1)
    throw new Error("--samples needs a whole number, from 1.");
  if (values.write && (values.entries ?? values.operations ?? values.only)) {
    throw new Error(
      "--write replaces all the results, so it takes no --entries, --operations or --only.",
    );
  }
  const operations = choose("operations", values.operations, OPERATION_NAMES);
  return {
    entries: choose("entries", values.entries, ENTRIES),
    operations: OPERATIONS.filter(({ name }) => operations.includes(name)),
    parts: choose("only", values.only, PARTS),
    samples,
    throttle: values.throttle,
    skipBuild: values["skip-build"],
    write: values.write,
    help: values.help,
  };
}
