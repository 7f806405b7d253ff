// The commands and their options, and the text that explains them.

interface Option {
  /** What its value is called, if it takes one. */
  value?: string;
  short?: string;
  does: string;
}

export const OPTIONS = {
  site: { does: "Start a site, with pages/ and server code" },
  host: { value: "[address]", does: "Listen there, or everywhere (default 127.0.0.1)" },
  port: { value: "<number>", does: "Listen on this port, or with 0 on any free one" },
  mode: { value: "<name>", does: "Use the constants of development, staging or production" },
  debug: { does: "Keep names, messages and source maps" },
  budget: { value: "<size>", does: "Fail if wasm and script weigh more (default 500KB)" },
  analyze: { does: "Show where the bytes go" },
  prerender: { does: "Render each route ahead, as static HTML" },
  server: { does: "Render pages on a server, with mote-dom/server" },
  users: { value: "<file>", does: "Keep the account in this file" },
  executable: { does: "For a site: also make one file that holds it and Node" },
  request: { value: "<file.json>", does: "Take the method, headers, body and user from this file" },
  include: { does: "Print the status line and the headers too" },
  help: { short: "h", does: "Show this text" },
  version: { short: "v", does: "Show the version" },
} satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

interface CommandInfo {
  operands?: string;
  does: string;
  options: readonly OptionName[];
}

export const COMMANDS: Readonly<Record<string, CommandInfo>> = {
  create: { operands: "<dir>", does: "Start a new app or site in that folder", options: ["site"] },
  dev: {
    does: "Serve the app in this folder, and reload it after each edit",
    options: ["host", "port", "mode", "prerender", "server"],
  },
  build: {
    does: "Build the app in this folder into dist/",
    options: ["mode", "debug", "budget", "analyze", "prerender", "server", "executable"],
  },
  preview: { does: "Serve dist/ as a host would", options: ["host", "port"] },
  render: {
    operands: "<url>",
    does: "Print the response of the site in this folder to one request",
    options: ["request", "include", "mode", "debug"],
  },
  compile: {
    operands: "<file.mote>",
    does: "Print the AssemblyScript that a .mote file becomes",
    options: [],
  },
  password: {
    operands: "<name>",
    does: "Set the password of a site's user, from a prompt or standard input",
    options: ["users"],
  },
  run: {
    operands: "<script.ts> [args…]",
    does: "Run a script under Node; it may import AssemblyScript",
    options: ["mode", "debug"],
  },
};

const FIRST_COLUMN = 26;

function row(words: (string | undefined)[], does: string): string {
  return `  ${words.filter(Boolean).join(" ").padEnd(FIRST_COLUMN)}${does}`;
}

function optionRow(name: OptionName): string {
  const { short, value, does }: Option = OPTIONS[name];
  return row([short && `-${short},`, `--${name}`, value], does);
}

/** The help of one command, or else of all. */
export function helpText(command?: string): string {
  if (command !== undefined && Object.hasOwn(COMMANDS, command)) {
    const { operands, does, options } = COMMANDS[command];
    const usage = ["Usage: mote-dom", command, options.length && "[options]", operands];
    const rows = [...options, "help" as const].map(optionRow);
    return [usage.filter(Boolean).join(" "), "", `${does}.`, "", "Options:", ...rows].join("\n");
  }
  return [
    "Usage: mote-dom <command> [options]\n\nCommands:",
    ...Object.entries(COMMANDS).map(([name, { operands, does }]) => row([name, operands], does)),
    "\nOptions:",
    ...(Object.keys(OPTIONS) as OptionName[]).map(optionRow),
    "\nmote-dom <command> --help lists the options that a command takes.",
  ].join("\n");
}
