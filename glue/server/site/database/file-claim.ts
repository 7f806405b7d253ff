// Which process may have a SQLite file open. The driver's own lock is an empty folder, which does
// not tell whether its maker is alive, so each process first puts its name in a folder beside it.
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** The file by which a waiting process asks for a turn. */
const WANTED = "wanted";
const POLL_MS = 10;
/** A process of another container cannot be looked up, and counts as dead after this silence. */
const SILENCE_MS = 15_000;

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** Names the set of processes whose ids mean the same as ours. */
function processSpace(): string {
  const boot = orEmpty(() => fs.readFileSync("/proc/sys/kernel/random/boot_id", "utf8"));
  const space = orEmpty(() => fs.readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update(`${hostname()} ${boot} ${space}`).digest("hex").slice(0, 12);
}

/** On Linux, tells a process from a later one with its id, and from its own zombie. */
function birthOf(pid: number): string {
  const stat = orEmpty(() => fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields[0] === "Z" ? "ended" : (fields[19] ?? "");
}

export class FileClaim {
  private readonly folder: string;
  private readonly space = processSpace();
  private readonly name = [process.pid, birthOf(process.pid), this.space, randomUUID()].join("_");
  private hasGivenWay = false;

  constructor(private readonly file: string) {
    this.folder = `${file}.claims`;
  }

  /** Of two that write their names at once, at least one sees the other's and steps back. */
  async take(seconds: number): Promise<void> {
    const deadline = Date.now() + seconds * 1000;
    if (this.hasGivenWay) await sleep(3 * POLL_MS);
    fs.mkdirSync(this.folder, { recursive: true });
    for (;;) {
      fs.writeFileSync(join(this.folder, this.name), "");
      const rival = fs.readdirSync(this.folder).find((name) => this.isRival(name));
      if (!rival) break;
      this.remove(this.name);
      if (Date.now() > deadline) {
        const holder = `Process ${parseInt(rival)}`;
        throw new Error(`${holder} has kept ${this.file} busy for ${seconds} seconds.`);
      }
      fs.writeFileSync(join(this.folder, WANTED), "");
      await sleep(POLL_MS * (0.5 + Math.random()));
    }
    this.remove(WANTED);
    fs.rmSync(`${this.file}.lock`, { recursive: true, force: true });
  }

  get isWanted(): boolean {
    return fs.existsSync(join(this.folder, WANTED));
  }

  /** Shows that this process is alive. False if the claim has been taken from it. */
  renew(): boolean {
    try {
      fs.utimesSync(join(this.folder, this.name), new Date(), new Date());
      return true;
    } catch {
      return false;
    }
  }

  release(): void {
    this.hasGivenWay = this.isWanted;
    this.remove(this.name);
  }

  private isRival(name: string): boolean {
    if (name === this.name || !/^\d+_/.test(name)) return false;
    if (this.isAlive(name)) return true;
    this.remove(name);
    return false;
  }

  private isAlive(name: string): boolean {
    const [pid, birth, space] = name.split("_");
    if (space !== this.space) {
      const stats = fs.statSync(join(this.folder, name), { throwIfNoEntry: false });
      return !!stats && Date.now() - stats.mtimeMs < SILENCE_MS;
    }
    try {
      process.kill(+pid, 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EPERM") return false;
    }
    return [birth, ""].includes(birthOf(+pid));
  }

  private remove(name: string): void {
    fs.rmSync(join(this.folder, name), { force: true });
  }
}
