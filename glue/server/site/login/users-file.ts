// Accounts as lines of `name:hash`.
import { readFileSync, statSync } from "node:fs";
import { detectEncoding } from "../base/text-encoding.js";
import type { Accounts } from "./accounts.js";
import { matchesHash, parseHash, type PasswordHash } from "./password-hash.js";

export function readLines(file: string): string[] {
  const bytes = readFileSync(file);
  let text: string;
  try {
    text = new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = bytes.toString("latin1");
  }
  return text.split(/\r\n?|\n/);
}

/** Gives nothing for a blank line or a comment. */
export function entryOf(line: string): { name: string; hash: string } | undefined {
  if (/^\s*(#|$)/.test(line)) return undefined;
  const [name, ...rest] = line.split(":");
  return { name: name.trim().normalize(), hash: rest.join(":").trim() };
}

export class UsersFile implements Accounts {
  private hashes = new Map<string, PasswordHash>();
  private stamp?: string;
  private readonly advice: string;

  constructor(private readonly file: string) {
    this.advice = `Run "mote-dom password <name> --users ${file}".`;
    if (!this.current().size) throw new Error(`${file} has no accounts. ${this.advice}`);
  }

  async check(typed: string, password: string): Promise<string | null> {
    const name = typed.trim().normalize();
    const hashes = this.current();
    const own = hashes.get(name);
    // An unknown name costs as much time as a known one.
    const hash = own ?? hashes.values().next().value;
    return hash && (await matchesHash(password, hash)) && own ? name : null;
  }

  versionOf(typed: string): string | undefined {
    return this.current().get(typed.trim().normalize())?.key.toString("base64");
  }

  /** While the file is faulty nobody gets in, since the edit may have been meant to remove someone. */
  private current(): Map<string, PasswordHash> {
    const stats = statSync(this.file, { throwIfNoEntry: false });
    if (!stats?.isFile()) throw new Error(`There is no file ${this.file}. ${this.advice}`);
    const stamp = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    if (stamp !== this.stamp) this.hashes = this.read();
    this.stamp = stamp;
    return this.hashes;
  }

  private read(): Map<string, PasswordHash> {
    const hashes = new Map<string, PasswordHash>();
    readLines(this.file).forEach((line, at) => {
      const entry = entryOf(line);
      if (!entry) return;
      // The line is not shown, since it may be a password.
      const place = `Line ${at + 1} of ${this.file}`;
      const hash = entry.name && parseHash(entry.hash);
      if (!hash) throw new Error(`${place} is not a name and a scrypt hash. ${this.advice}`);
      if (hashes.has(entry.name)) throw new Error(`${place} repeats the name ${entry.name}.`);
      hashes.set(entry.name, hash);
    });
    return hashes;
  }
}
