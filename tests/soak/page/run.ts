// The loop of a soak. It runs in the page, where an action costs no round trip.
import { armed } from "./traps.ts";
import { below, pick, seedRandom } from "./user.ts";

/** Does one thing to both the page and the model. Gives false if the page does not offer it now. */
export type Action = () => unknown;

/** An app, with its model. */
export interface Subject {
  points: string[];
  actions: Record<string, Action>;
  /** Runs before the app loads. */
  prepare?(): void;
  /** Steps that lead from any state to one and the same. */
  toRest: Action[];
  expected(): unknown;
  actual(): unknown;
}

export type Soak = Awaited<ReturnType<typeof start>>;

/** Frames come when the loop says, and no time limit runs out on a slow machine. */
function takeOverTime(): () => Promise<void> {
  const frames = new Map<number, FrameRequestCallback>();
  let lastFrame = 0;
  window.requestAnimationFrame = (callback) => (frames.set(++lastFrame, callback), lastFrame);
  window.cancelAnimationFrame = (id) => void frames.delete(id);
  const { setTimeout } = window;
  Object.assign(window, { setTimeout: (run, delay) => (delay ? 0 : setTimeout(run)) });

  const { port1, port2 } = new MessageChannel();
  return async () => {
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    for (const [id, callback] of [...frames]) if (frames.delete(id)) callback(0);
  };
}

function countNodes(): number {
  const walker = document.createTreeWalker(document);
  let count = 0;
  while (walker.nextNode()) count++;
  return count;
}

export async function start(subject: Subject, load: () => Promise<{ measure(): string }>) {
  const nextFrame = takeOverTime();
  const reports: string[] = [];
  console.error = console.warn = (...parts) => reports.push(parts.join(" "));
  // Only the model's user moves the focus: another window must not end an edit.
  addEventListener("blur", (event) => event.isTrusted && event.stopPropagation(), true);
  subject.prepare?.();
  const app = await load();

  const trapped = Object.fromEntries(subject.points.map((point) => [point, 0]));
  const recent: string[] = [];
  let done = 0;

  async function step(name: string, action: Action, point = ""): Promise<boolean> {
    armed.app = armed.model = point;
    if ((await action()) === false) return false;
    await nextFrame();
    if (recent.push(point ? `${name} (armed: ${point})` : name) > 12) recent.shift();

    const didTrap = armed.model != point;
    if (didTrap) trapped[point]++;
    const faults = reports.splice(0).map((text) => (/^Mote error 1\b/.test(text) ? "trap" : text));
    const actual = JSON.stringify([subject.actual(), faults]);
    const expected = JSON.stringify([subject.expected(), didTrap ? ["trap"] : []]);
    if (actual == expected) return true;
    throw new Error(
      `Action ${done}, after ${recent.join(", ")}\npage:  ${actual}\nmodel: ${expected}`,
    );
  }

  return {
    seed: seedRandom,

    /** Gives how often each point has trapped so far. */
    async run(count: number) {
      const actions = Object.entries(subject.actions);
      for (const end = done + count; done < end;) {
        const [name, action] = pick(actions);
        if (await step(name, action, below(2) ? pick(subject.points) : "")) done++;
      }
      return trapped;
    },

    async rest() {
      for (const action of subject.toRest) await step("a step to rest", action);
      const [pages, liveBytes, handles, heldObjects] = app.measure().split(" ").map(Number);
      return { pages, liveBytes, handles, heldObjects, nodes: countNodes() };
    },
  };
}
