// The life of a site's process, from start-up to exit.
import type { Site } from "../site.js";
import { addressFrom, listen } from "./address.js";
import { flushLog, logFailure } from "./log.js";
import { createSiteServer } from "./server.js";

/** A statement that never ends must not keep the process for ever. In milliseconds. */
const CLOSE_TIME = 5000;

/** Timers of the site's own code would keep the process, and a pipe may not have taken all yet. */
function exit(code: number): void {
  flushLog();
  setTimeout(() => process.exit(code), 1000);
  process.stdout.write("", () => process.stderr.write("", () => process.exit(code)));
}

async function closeAndExit(site: Site | undefined, code: number): Promise<void> {
  setTimeout(() => exit(code), CLOSE_TIME);
  await site?.close().catch((error: unknown) => logFailure("The database did not close:", error));
  exit(code);
}

function stopOnSignals(site: Site, stop: () => Promise<void>): void {
  let isStopping = false;
  function end(code: number): void {
    if (isStopping) return;
    isStopping = true;
    void stop().then(() => closeAndExit(site, code));
    console.log("Stopping, once the requests in flight are answered.");
  }
  for (const [signal, code] of Object.entries({ SIGINT: 130, SIGTERM: 143 })) {
    process.on(signal, () => (isStopping ? process.exit(code) : end(0)));
  }
  // Nothing says what state this leaves the site in, so it makes way for a new process.
  process.on("uncaughtException", (error) => {
    logFailure("Uncaught exception:", error);
    end(1);
  });
}

/** Never rejects: a site that cannot start says why, and ends the process. */
export async function runProgram(
  opening: Promise<Site>,
  base: string,
  home: string,
): Promise<void> {
  // A reader of the log that has gone is no reason to stop serving.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  process.on("unhandledRejection", (error) => logFailure("Unhandled rejection:", error));
  // So that a stack names the lines of the site's own files.
  process.setSourceMapsEnabled(true);
  let site: Site | undefined;
  try {
    site = await opening;
    const address = addressFrom(process.env);
    await site.start().catch((cause: unknown) => {
      const detail = cause instanceof Error ? cause.stack : cause;
      throw new Error(`pages/_start.ts failed.\n${detail}`, { cause });
    });
    const logsRequests = !/^(0|false|off|no)$/i.test(process.env.LOG_REQUESTS ?? "");
    const { server, stop } = createSiteServer(site, logsRequests);
    const url = await listen(server, address, base);
    server.on("error", (error) => logFailure("A connection could not be accepted:", error));
    stopOnSignals(site, stop);
    console.log(`Data is kept in ${home} (MOTE_HOME).\nProcess ${process.pid} listens at ${url}`);
  } catch (error) {
    console.error(`The site cannot start. ${error instanceof Error ? error.message : error}`);
    await closeAndExit(site, 1);
  }
}
