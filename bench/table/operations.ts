export type Button = "run" | "runlots" | "runhuge" | "add" | "update" | "clear" | "swaprows";

/** A click on a button, or on a link in the row at an index. */
export type Step = Button | { link: "select" | "remove"; row: number };

export interface Operation {
  name: string;
  title: string;
  /** Its weight in the geometric mean. */
  weight: number;
  /** The CPU slowdown of js-framework-benchmark, applied by `--throttle`. */
  slowdown: number;
  /** Once for each page. */
  warmUp: Step[];
  /** Before each sample. */
  prepare: Step[];
  timed: Step;
  /** Whether a second sample on a page would be spared the cost of growing the heap. */
  growsHeap?: boolean;
}

const repeat = (count: number, ...steps: Step[]): Step[] => Array<Step[]>(count).fill(steps).flat();
const select = (row: number): Step => ({ link: "select", row });
const remove = (row: number): Step => ({ link: "remove", row });

export const CREATE_AND_CLEAR: Step[] = repeat(5, "run", "clear");

export const OPERATIONS: Operation[] = [
  {
    name: "create",
    title: "create 1,000",
    weight: 0.643,
    slowdown: 1,
    warmUp: CREATE_AND_CLEAR,
    prepare: ["clear"],
    timed: "run",
  },
  {
    name: "replace",
    title: "replace 1,000",
    weight: 0.561,
    slowdown: 1,
    warmUp: repeat(5, "run"),
    prepare: [],
    timed: "run",
  },
  {
    name: "update",
    title: "update every tenth",
    weight: 0.564,
    slowdown: 4,
    warmUp: ["run", ...repeat(3, "update")],
    prepare: [],
    timed: "update",
  },
  {
    name: "select",
    title: "select",
    weight: 0.193,
    slowdown: 4,
    warmUp: ["run", ...[5, 6, 7, 8, 9].map(select)],
    prepare: [select(4)],
    timed: select(1),
  },
  {
    name: "swap",
    title: "swap",
    weight: 0.132,
    slowdown: 4,
    warmUp: ["run", ...repeat(6, "swaprows")],
    prepare: [],
    timed: "swaprows",
  },
  {
    name: "remove",
    title: "remove",
    weight: 0.528,
    slowdown: 2,
    warmUp: ["run", ...[8, 7, 6, 5, 4, 5].map(remove)],
    prepare: [],
    timed: remove(3),
  },
  {
    name: "create-many",
    title: "create 10,000",
    weight: 0.564,
    slowdown: 1,
    warmUp: CREATE_AND_CLEAR,
    prepare: [],
    timed: "runlots",
    growsHeap: true,
  },
  {
    name: "append",
    title: "append 1,000",
    weight: 0.551,
    slowdown: 1,
    warmUp: CREATE_AND_CLEAR,
    prepare: ["run"],
    timed: "add",
  },
  {
    name: "clear",
    title: "clear",
    weight: 0.423,
    slowdown: 4,
    warmUp: CREATE_AND_CLEAR,
    prepare: ["run"],
    timed: "clear",
  },
];

export function selectorOf(step: Step): string {
  if (typeof step === "string") return `#${step}`;
  const target = step.link === "select" ? "td:nth-child(2) > a" : "td:nth-child(3) > a > span";
  return `tbody > tr:nth-child(${step.row + 1}) > ${target}`;
}
