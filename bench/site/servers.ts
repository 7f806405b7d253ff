// The two servers, each a process of its own, and the load on them.
import { spawn, type ChildProcess } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { buildWithMote, buildWithVite } from "../lib/builds.js";
import { benchFolder } from "../lib/paths.js";
import { quantile } from "../lib/statistics.js";

export interface Server {
  name: string;
  url: string;
  child: ChildProcess;
}

export interface Sample {
  perSecond: number;
  p99Milliseconds: number;
  /** The server's processor time for each request. NaN where the system does not tell. */
  cpuMicroseconds: number;
}

type Run = Promise<{ errors: number; non2xx: number }> & NodeJS.EventEmitter;

export const CONNECTIONS = 10;

/** Linux counts processor time in hundredths of a second. */
const MICROSECONDS_A_TICK = 10_000;

const apps = join(benchFolder, "site/apps");

export function buildServers(): void {
  buildWithMote(join(apps, "mote"));
  buildWithVite(join(apps, "preact"), join(benchFolder, "server/apps/vite.config.ts"));
}

export async function startServer(name: string, entry: string): Promise<Server> {
  const env = { NODE_ENV: "production", PORT: "0", LOG_REQUESTS: "0" };
  const child = spawn(process.execPath, [join(apps, entry)], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => child.kill());
  for await (const line of createInterface(child.stdout)) {
    const url = / at (http:\S+)/.exec(line)?.[1];
    if (url) return { name, url, child };
  }
  throw new Error(`${name} did not start.`);
}

function cpuTime({ child }: Server): number {
  const file = `/proc/${child.pid}/stat`;
  if (!existsSync(file)) return NaN;
  const [user, system] = readFileSync(file, "utf8").split(") ")[1].split(" ").slice(11);
  return (Number(user) + Number(system)) * MICROSECONDS_A_TICK;
}

export async function measure(server: Server, path: string, seconds: number): Promise<Sample> {
  const autocannon = createRequire(import.meta.url)("autocannon") as (options: object) => Run;
  const url = server.url + path;
  const run = autocannon({ url, connections: CONNECTIONS, duration: seconds, sampleInt: 100 });
  const [start, cpuBefore] = [performance.now(), cpuTime(server)];
  let end = start;
  // The library's own percentiles are in whole milliseconds.
  const latencies: number[] = [];
  run.on("response", (_client, _status, _bytes, milliseconds: number) => {
    latencies.push(milliseconds);
    end = performance.now();
  });
  const { errors, non2xx } = await run;
  if (errors || non2xx) throw new Error(`${errors + non2xx} requests to ${server.name} failed.`);
  return {
    perSecond: (latencies.length / (end - start)) * 1000,
    p99Milliseconds: quantile(latencies, 0.99),
    cpuMicroseconds: (cpuTime(server) - cpuBefore) / latencies.length,
  };
}
