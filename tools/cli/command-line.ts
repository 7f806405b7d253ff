import { parseArgs } from "node:util";
import { BuildError } from "../compiler/build-error.js";

export const HELP = `Usage: mote-dom <command> [options]

Commands:
  build                     Build the app in this folder into dist/
  run <script.ts> [args…]   Run a script under Node; it may import AssemblyScript

Options:
  --debug                   Keep names, messages and source maps
  --budget <size>           build: fail if wasm and script weigh more (default 500KB)
  --analyze                 build: show where the bytes go
  -h, --help                Show this text
  -v, --version             Show the version`;

export type Command =
  | { name: "help" }
  | { name: "version" }
  | { name: "build"; debug: boolean; budget?: string; analyze: boolean }
  | { name: "run"; debug: boolean; script: string; args: string[] };

const OPTIONS = {
  debug: { type: "boolean" },
  budget: { type: "string" },
  analyze: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function misuse(problem: string): BuildError {
  return new BuildError(`${problem}\n\n${HELP}`);
}

export function parseCommandLine(args: string[]): Command {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const words: string[] = [];
  const flags = new Map<string, string | undefined>();
  let scriptArgs: string[] = [];

  for (const token of tokens) {
    if (token.kind === "positional") {
      words.push(token.value);
      if (words[0] === "run" && words.length === 2) {
        scriptArgs = args.slice(token.index + 1);
        break;
      }
    } else if (token.kind === "option") {
      if (!Object.hasOwn(OPTIONS, token.name)) throw misuse(`Unknown option ${token.rawName}.`);
      const takesValue = OPTIONS[token.name as keyof typeof OPTIONS].type === "string";
      if (takesValue !== (token.value !== undefined)) {
        throw misuse(`${token.rawName} ${takesValue ? "needs a" : "takes no"} value.`);
      }
      flags.set(token.name, token.value);
    }
  }

  if (flags.has("help")) return { name: "help" };
  if (flags.has("version")) return { name: "version" };
  const [name, operand] = words;
  const debug = flags.has("debug");
  if (name === "build") {
    if (operand !== undefined) {
      throw misuse(`Unexpected argument "${operand}". Run the command in the app's folder.`);
    }
    const analyze = flags.has("analyze");
    if (analyze && debug) throw misuse("--analyze measures a release, so it takes no --debug.");
    return { name, debug, budget: flags.get("budget"), analyze };
  }
  if (name === "run") {
    if (operand === undefined) throw misuse("Name the script to run.");
    for (const flag of ["budget", "analyze"]) {
      if (flags.has(flag)) throw misuse(`--${flag} is an option of build only.`);
    }
    return { name, debug, script: operand, args: scriptArgs };
  }
  throw misuse(name === undefined ? "Name a command." : `Unknown command "${name}".`);
}
