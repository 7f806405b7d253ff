import type { Address, DevOptions, Rendering } from "../dev/options.js";
import { BuildError } from "../files/build-error.js";
import type { Mode } from "../config/index.js";
import { parseMode } from "../config/modes.js";
import { nearest } from "../files/nearest.js";
import type { RenderCommandOptions } from "../site/render.js";
import { COMMANDS, OPTIONS, helpText, type OptionName } from "./help.js";

export interface BuildOptions {
  mode: Mode;
  debug: boolean;
  budget?: string;
  analyze: boolean;
  executable: boolean;
  rendering?: Rendering;
}

export interface RunOptions {
  mode: Mode;
  debug: boolean;
  script: string;
  args: string[];
}

export type Command =
  | { name: "help"; command?: string }
  | { name: "version" }
  | { name: "create"; folder: string; site: boolean }
  | { name: "compile"; file: string }
  | { name: "password"; user: string; users?: string }
  | ({ name: "dev" } & DevOptions)
  | ({ name: "build" } & BuildOptions)
  | ({ name: "preview" } & Address)
  | ({ name: "render" } & RenderCommandOptions)
  | ({ name: "run" } & RunOptions);

const LAST_PORT = 65535;
const EVERY_ADDRESS = "0.0.0.0";

/** What other tools call these commands. */
const SYNONYMS = new Map([
  ["init", "create"],
  ["new", "create"],
  ["start", "dev"],
  ["serve", "dev"],
  ["watch", "dev"],
]);

function suggestion(word: string, names: readonly string[], prefix = ""): string {
  const name = nearest(word, names);
  return name ? ` Did you mean ${prefix}${name}?` : "";
}

/** The arguments, told apart. */
class Arguments {
  readonly words: string[] = [];
  readonly flags = new Map<OptionName, string | undefined>();
  /** What follows the script of `run`. */
  readonly rest: string[];

  constructor(args: string[]) {
    this.rest = [...args];
    let takesOptions = true;
    while (this.rest.length && !(this.words[0] === "run" && this.words.length === 2)) {
      const arg = this.rest.shift()!;
      if (takesOptions && arg === "--") takesOptions = false;
      else if (takesOptions && /^-./.test(arg)) this.readOption(arg);
      else this.words.push(arg);
    }
  }

  misuse(problem: string): BuildError {
    return new BuildError(`${problem}\n\n${helpText(this.words[0])}`);
  }

  private readOption(arg: string): void {
    const [, typed, inline] = /^([^=]*)(?:=(.*))?$/s.exec(arg)!;
    const names = Object.keys(OPTIONS) as OptionName[];
    const name = names.find((each) => {
      const option = OPTIONS[each];
      return typed === `--${each}` || ("short" in option && typed === `-${option.short}`);
    });
    if (!name) {
      const word = typed.replace(/^-+/, "");
      const own = Object.hasOwn(COMMANDS, this.words[0]) ? COMMANDS[this.words[0]].options : [];
      const initial = word.length === 1 && own.find((each) => each.startsWith(word));
      const advice = suggestion(initial || word, [...own, ...names], "--");
      throw this.misuse(`Unknown option ${typed}.${advice}`);
    }

    if (!("value" in OPTIONS[name])) {
      if (inline !== undefined) throw this.misuse(`${typed} takes no value.`);
      return void this.flags.set(name, undefined);
    }
    const follows = inline === undefined && !/^-\D/.test(this.rest[0] ?? "");
    const value = (follows ? this.rest.shift() : inline) ?? (name === "host" && EVERY_ADDRESS);
    if (!value) throw this.misuse(`${typed} needs a value.`);
    this.flags.set(name, value);
  }
}

export function parseCommandLine(args: string[]): Command {
  const line = new Arguments(args);
  const { flags, words } = line;
  const [name, operand] = words;
  if (name === "help") return { name, command: operand };
  if (name !== undefined && !Object.hasOwn(COMMANDS, name)) {
    const advice =
      suggestion(SYNONYMS.get(name) ?? name, Object.keys(COMMANDS)) ||
      suggestion(name, Object.keys(OPTIONS), "--");
    throw line.misuse(`Unknown command "${name}".${advice}`);
  }
  if (flags.has("help")) return { name: "help", command: name };
  if (flags.has("version")) return { name: "version" };
  if (name === undefined) throw line.misuse("Name a command.");
  checkFit(line);

  const debug = flags.has("debug");
  const mode = parseMode(flags.get("mode") ?? (name === "dev" ? "development" : "production"));
  const [rendering, other] = (["prerender", "server"] as const).filter((flag) => flags.has(flag));
  if (other) throw line.misuse("--prerender and --server each make a whole site. Choose one.");
  const address = { host: flags.get("host"), port: parsePort(flags.get("port")) };

  switch (name) {
    case "create":
      if (!operand) throw line.misuse("Name the folder to create.");
      return { name, folder: operand, site: flags.has("site") };
    case "compile":
      if (!operand) throw line.misuse("Name the .mote file to compile.");
      return { name, file: operand };
    case "password":
      if (!operand) throw line.misuse("Name the user.");
      return { name, user: operand, users: flags.get("users") };
    case "dev":
      return { name, ...address, mode, rendering };
    case "preview":
      return { name, ...address };
    case "render": {
      const request = flags.get("request");
      if (!operand && !request) throw line.misuse("Name the URL to render, such as /about.");
      return { name, url: operand, request, include: flags.has("include"), mode, debug };
    }
    case "build": {
      const analyze = flags.has("analyze");
      if (analyze && debug) {
        throw line.misuse("--analyze measures a release, so it takes no --debug.");
      }
      return {
        name,
        mode,
        debug,
        budget: flags.get("budget"),
        analyze,
        executable: flags.has("executable"),
        rendering,
      };
    }
    default:
      if (operand === undefined) throw line.misuse("Name the script to run.");
      return { name: "run", mode, debug, script: operand, args: line.rest };
  }
}

/** Throws if an option or an argument is not for this command. */
function checkFit(line: Arguments): void {
  const [name, ...given] = line.words;
  const { options, operands } = COMMANDS[name];
  for (const flag of line.flags.keys()) {
    if (options.includes(flag)) continue;
    const takers = Object.keys(COMMANDS).filter((each) => COMMANDS[each].options.includes(flag));
    throw line.misuse(
      `--${flag} is an option of ${new Intl.ListFormat("en").format(takers)} only.`,
    );
  }
  const extra = given[operands ? 1 : 0];
  if (extra === undefined) return;
  if (name === "password") {
    throw line.misuse("Give only the name. The password comes from a prompt or standard input.");
  }
  // npm keeps an option for itself unless "--" comes first, and passes only its value on.
  const meant = /^\d+$/.test(extra) && options.includes("port") ? `port ${extra}` : extra;
  const advice = operands
    ? "Put a name that has spaces in quotes."
    : options.some((option) => option === meant.split(" ")[0])
      ? `Did you mean --${meant}?`
      : "Run the command in the app's folder.";
  throw line.misuse(`Unexpected argument "${extra}". ${advice}`);
}

function parsePort(text?: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= LAST_PORT) return Number(text);
  throw new BuildError(`--port must be a whole number from 0 to ${LAST_PORT}, not "${text}".`);
}
