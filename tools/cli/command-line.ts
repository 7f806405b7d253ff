import { parseArgs } from "node:util";
import { BuildError } from "../compiler/build-error.js";
import { nearest } from "../config/nearest.js";

export const HELP = `Usage: mote-dom <command> [options]

Commands:
  build                     Build the app in this folder into dist/
  run <script.ts> [args…]   Run a script under Node; it may import AssemblyScript

Options:
  --debug                   Keep names, messages and source maps
  --budget <size>           build: fail if wasm and script weigh more (default 500KB)
  --analyze                 build: show where the bytes go
  --prerender               build: write each route as static HTML
  --server                  build: write dist/client/ and dist/server/, for mote-dom/server
  -h, --help                Show this text
  -v, --version             Show the version`;

export interface BuildOptions {
  debug: boolean;
  budget?: string;
  analyze: boolean;
  /** Where pages are rendered, if not only in the browser. */
  rendering?: "prerender" | "server";
}

export type Command =
  | { name: "help" }
  | { name: "version" }
  | ({ name: "build" } & BuildOptions)
  | { name: "run"; debug: boolean; script: string; args: string[] };

const OPTIONS = {
  debug: { type: "boolean" },
  budget: { type: "string" },
  analyze: { type: "boolean" },
  prerender: { type: "boolean" },
  server: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** The options that each command takes. */
const COMMANDS: Readonly<Record<string, readonly (keyof typeof OPTIONS)[]>> = {
  build: ["debug", "budget", "analyze", "prerender", "server"],
  run: ["debug"],
};

function suggestion(word: string, names: string[], prefix = ""): string {
  const name = nearest(word, names);
  return name ? ` Did you mean ${prefix}${name}?` : "";
}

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
      if (!Object.hasOwn(OPTIONS, token.name)) {
        // After one dash, each letter comes as an option of its own.
        const typed = args[token.index].split("=")[0];
        const advice = suggestion(typed.replace(/^-+/, ""), Object.keys(OPTIONS), "--");
        throw misuse(`Unknown option ${typed}.${advice}`);
      }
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
  if (name === undefined) throw misuse("Name a command.");
  if (!Object.hasOwn(COMMANDS, name)) {
    const advice =
      suggestion(name, Object.keys(COMMANDS)) || suggestion(name, Object.keys(OPTIONS), "--");
    throw misuse(`Unknown command "${name}".${advice}`);
  }
  for (const flag of flags.keys()) {
    const takers = Object.keys(COMMANDS).filter((command) =>
      COMMANDS[command].some((option) => option === flag),
    );
    if (!takers.includes(name))
      throw misuse(`--${flag} is an option of ${takers.join(" and ")} only.`);
  }

  const debug = flags.has("debug");
  if (name === "build") {
    if (operand !== undefined) {
      const isOption = COMMANDS.build.some((option) => option === operand);
      const advice = isOption
        ? `Did you mean --${operand}?`
        : "Run the command in the app's folder.";
      throw misuse(`Unexpected argument "${operand}". ${advice}`);
    }
    const analyze = flags.has("analyze");
    if (analyze && debug) throw misuse("--analyze measures a release, so it takes no --debug.");
    const [rendering, other] = (["prerender", "server"] as const).filter((flag) => flags.has(flag));
    if (other) throw misuse("--prerender and --server each write a whole dist/. Choose one.");
    return { name, debug, budget: flags.get("budget"), analyze, rendering };
  }
  if (operand === undefined) throw misuse("Name the script to run.");
  return { name: "run", debug, script: operand, args: scriptArgs };
}
