import { firstPaint, type Tab } from "../lib/browser.js";
import { timedClick } from "../lib/trace.js";
import { Model, type Row } from "./model.js";
import { selectorOf, type Step } from "./operations.js";

interface Snapshot {
  texts: string[];
  classes: string[];
  /** For each row, its index at the last snapshot, or -1 if its node is new. */
  formerIndexes: number[];
  /** The content of the first row and of the last. */
  markup: string[];
}

/** Runs in the page. It touches no cell, since that would make wrappers for the app to reuse. */
function takeSnapshot(): Snapshot {
  const state = globalThis as { rowIndexes?: WeakMap<Element, number> };
  const rows = [...document.querySelectorAll("table > tbody > *")];
  const formerIndexes = rows.map((row) => state.rowIndexes?.get(row) ?? -1);
  state.rowIndexes = new WeakMap(rows.map((row, index) => [row, index]));
  return {
    texts: rows.map((row) => row.textContent),
    classes: rows.map((row) => row.className),
    formerIndexes,
    markup: rows.length ? [rows[0].innerHTML, rows.at(-1)!.innerHTML] : [],
  };
}

function markupOf({ id, label }: Row): string {
  return (
    `<td class="col-md-1">${id}</td><td class="col-md-4"><a>${label}</a></td>` +
    '<td class="col-md-1"><a><span class="glyphicon glyphicon-remove" aria-hidden="true"></span></a></td>' +
    '<td class="col-md-6"></td>'
  );
}

/** Drops comments and sorts attributes, in which libraries are free to differ. */
function normalise(markup: string): string {
  return markup.replace(/<!--.*?-->/g, "").replace(/(?: [\w-]+="[^"]*")+/g, (all) =>
    all
      .match(/ [\w-]+="[^"]*"/g)!
      .sort()
      .join(""),
  );
}

function expectSame<T>(what: string, found: T, expected: T): void {
  if (found === expected) return;
  throw new Error(
    `${what} is ${JSON.stringify(found)}, and should be ${JSON.stringify(expected)}.`,
  );
}

/** Drives one entry's page, and checks it against the model. */
export class TablePage {
  private readonly model = new Model();
  /** The index of each id at the last check. */
  private formerIndexes = new Map<number, number>();

  private constructor(readonly tab: Tab) {}

  static async ready(tab: Tab): Promise<TablePage> {
    await firstPaint(tab);
    // Otherwise the first rows would fetch the font of their icon, and be laid out twice.
    await tab.run(async () => void (await document.fonts.load('1em "Glyphicons Halflings"')));
    return new TablePage(tab);
  }

  async perform(steps: Step[]): Promise<void> {
    for (const step of steps) {
      await this.tab.click(selectorOf(step));
      this.model.apply(step);
    }
  }

  /** Makes a click for the trace to time, with a check on either side. */
  async time(step: Step, slowdown?: number): Promise<void> {
    await this.check();
    await timedClick(this.tab, selectorOf(step), slowdown);
    this.model.apply(step);
    await this.check();
  }

  /** Throws unless the rows are right, each kept row has its old node, and each new row a new one. */
  async check(): Promise<void> {
    const { rows, selectedId } = this.model;
    const found = await this.tab.run(takeSnapshot);
    expectSame("The number of rows", found.texts.length, rows.length);
    rows.forEach(({ id, label }, i) => {
      expectSame(`The text of row ${i}`, found.texts[i], id + label);
      expectSame(`The class of row ${i}`, found.classes[i], id === selectedId ? "danger" : "");
      expectSame(
        `The former index of the node of row ${i}`,
        found.formerIndexes[i],
        this.formerIndexes.get(id) ?? -1,
      );
    });
    found.markup.forEach((markup, last) => {
      expectSame("A row's markup", normalise(markup), normalise(markupOf(rows.at(-last)!)));
    });
    this.formerIndexes = new Map(rows.map(({ id }, index) => [id, index]));
  }
}
