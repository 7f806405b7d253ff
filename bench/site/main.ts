// Asks a built site, and Hono with Preact, for the same pages: checks that they agree, then times them.
import { deepStrictEqual, ok } from "node:assert";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { parseFragment } from "parse5";
import { describeEnvironment } from "../lib/environment.js";
import { outline } from "../lib/outline.js";
import { progress, writeSection } from "../lib/output.js";
import { docsFolder } from "../lib/paths.js";
import { median, rotate } from "../lib/statistics.js";
import { formatTable } from "../lib/tables.js";
import { DATA } from "./data.js";
import {
  CONNECTIONS,
  buildServers,
  measure,
  startServer,
  type Sample,
  type Server,
} from "./servers.js";

const { values } = parseArgs({
  options: {
    write: { type: "boolean" },
    rounds: { type: "string", default: "9" },
    "no-build": { type: "boolean" },
  },
});
const ROUNDS = Number(values.rounds);
const ROUND_SECONDS = 1.5;
const WARM_UP_SECONDS = 4;

async function checkAgreement(servers: Server[], count: string): Promise<void> {
  const json = JSON.stringify(DATA[count]).replaceAll("<", "\\u003c");
  let expected: unknown;
  for (const { name, url } of servers) {
    const html = await (await fetch(`${url}rows/${count}`)).text();
    ok(html.includes(json), `${name} does not embed the data of ${count} rows.`);
    const found = outline(parseFragment(/<body>(.*)<\/body>/s.exec(html)![1]));
    deepStrictEqual(found, (expected ??= found), `${name} differs on ${count} rows.`);
  }
}

function whole(value: number): string {
  return Number.isNaN(value) ? "" : Math.round(value).toLocaleString("en-US");
}

/** They take turns, so that a slow moment falls on both. */
async function compare(servers: Server[], count: string): Promise<string[][]> {
  const path = `rows/${count}`;
  const samples = new Map(servers.map((server) => [server, [] as Sample[]]));
  for (const server of servers) await measure(server, path, WARM_UP_SECONDS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const server of rotate(servers, round)) {
      samples.get(server)!.push(await measure(server, path, ROUND_SECONDS));
    }
  }
  return [...samples].map(([{ name }, taken]) => {
    const middle = (key: keyof Sample): number => median(taken.map((sample) => sample[key]));
    return [
      `${whole(Number(count))} rows, ${name}`,
      whole(middle("perSecond")),
      middle("p99Milliseconds").toFixed(1),
      whole(middle("cpuMicroseconds")),
    ];
  });
}

progress("Building");
if (!values["no-build"]) buildServers();
const servers = [
  await startServer("Mote", "mote/dist/server.mjs"),
  await startServer("Hono with Preact", "preact/dist/main.js"),
];
const rows = [["Page", "Requests a second", "p99, ms", "Server CPU a request, µs"]];
for (const count of Object.keys(DATA)) {
  progress(`${count} rows`);
  await checkAgreement(servers, count);
  rows.push(...(await compare(servers, count)));
}
for (const { child } of servers) child.kill();

const report =
  `${formatTable(rows)}\n\nMedians of ${ROUNDS} rounds of ${ROUND_SECONDS} seconds, with ${CONNECTIONS} connections.\n` +
  describeEnvironment(null, ["preact", "preact-render-to-string", "autocannon"]);
console.log(report);
if (values.write) await writeSection(join(docsFolder, "deployment.md"), "speed", report);
