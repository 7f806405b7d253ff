// Runs the app from its first statement, once for each render.
import { resetAssets } from "../../shared/html/assets.js";
import { beginPage } from "../../shared/html/writer.js";
import { attach } from "../../shared/instance.js";
import { trapPlaces } from "../../shared/trap-places.js";
import { exchange } from "../exchange.js";
import type { Job, Outcome } from "../protocol.js";
import { routeExchange } from "../route-exchange.js";
import { AppInstance, type PageExports, type Program } from "./instance.js";
import { chosenAnswer } from "./status.js";
import { surroundings } from "./surroundings.js";

/** Each converts its arguments, and writes what the export gives. */
type Components = Map<string, (...args: unknown[]) => void>;

function writeComponent(components: Components, name: string, args: readonly unknown[]): void {
  const write = components.get(name);
  if (write) return write(...args);
  const names = [...components.keys()].join(", ") || "none";
  throw new TypeError(`The app exports no component "${name}". It exports: ${names}.`);
}

function run(app: PageExports, components: Components, job: Job): Outcome {
  exchange.job = job;
  routeExchange.url = job.url;
  attach(app);
  resetAssets();
  beginPage();
  app._start();
  if ("name" in job.target) writeComponent(components, job.target.name, job.target.args);
  const { status, redirect } = chosenAnswer();
  const { head, subjects, body } = surroundings(job);
  app._endPage();
  if (exchange.failure) throw exchange.failure;
  if (exchange.missingParent !== undefined && !exchange.hasRoot) {
    throw new Error(
      `index.html has no element with the id "${exchange.missingParent}" to render into.`,
    );
  }
  return { status, redirect, islands: exchange.islands, ids: exchange.ids, head, subjects, body };
}

/** In a debug build, puts the lines of the app's source at the top of the stack. */
function withPlaces(error: unknown): unknown {
  if (DEBUG && error instanceof Error) {
    error.stack = error.stack?.replace(/(?=\n {4}at )/, () => trapPlaces(error));
  }
  return error;
}

/** `resetGlue` gives every variable of the glue its first value. */
export function load(
  program: Program,
  components: Components,
  resetGlue: () => void,
  memoryLimit: number,
): (job: Job) => Outcome {
  const module = new WebAssembly.Module(Uint8Array.from(atob(program._base64), codeOf));
  const create = (): AppInstance => new AppInstance(module, program, memoryLimit);
  let idle: AppInstance | undefined = create();
  return (job) => {
    if (exchange.job) throw new Error("An app cannot be rendered in the middle of its own render.");
    const instance = idle ?? create();
    idle = undefined;
    try {
      return run(instance._exports, components, job);
    } catch (error) {
      throw withPlaces(exchange.failure ?? error);
    } finally {
      resetGlue();
      if (instance._restore()) idle = instance;
    }
  };
}

function codeOf(character: string): number {
  return character.charCodeAt(0);
}
