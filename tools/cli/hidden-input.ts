// Reads a password so that it shows neither on the screen nor in the list of processes.
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { detectEncoding } from "../../glue/server/site/base/text-encoding.js";
import { BuildError } from "../files/build-error.js";

async function askTwice(): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    const { done, value } = await lines.next();
    process.stderr.write("\n");
    if (done) throw new BuildError("Nothing was changed.");
    return value;
  };
  try {
    const password = await ask("Password: ");
    if (password === (await ask("Once more: "))) return password;
    throw new BuildError("The two passwords differ. Nothing was changed.");
  } finally {
    reader.close();
  }
}

export async function readPassword(): Promise<string> {
  if (process.stdin.isTTY) return askTwice();
  const bytes = await buffer(process.stdin);
  try {
    return new TextDecoder(detectEncoding(bytes), { fatal: true })
      .decode(bytes)
      .replace(/\r?\n$/, "");
  } catch {
    throw new BuildError("The password on standard input is not UTF-8 text.");
  }
}
