import { labelSource } from "./apps/shared/labels.js";
import type { Step } from "./operations.js";

export interface Row {
  id: number;
  label: string;
}

const CREATED = { run: 1000, runlots: 10_000, runhuge: 100_000, clear: 0 };

/** What every entry must show after the same steps. */
export class Model {
  rows: Row[] = [];
  selectedId = 0;
  private nextId = 1;
  private readonly nextLabel = labelSource();

  apply(step: Step): void {
    const { rows } = this;
    if (typeof step !== "string") {
      if (step.link === "select") this.selectedId = rows[step.row].id;
      else rows.splice(step.row, 1);
    } else if (step === "add") rows.push(...this.build(1000));
    else if (step === "update") for (let i = 0; i < rows.length; i += 10) rows[i].label += " !!!";
    else if (step === "swaprows") [rows[1], rows[998]] = [rows[998], rows[1]];
    else this.rows = this.build(CREATED[step]);
  }

  private build(count: number): Row[] {
    return Array.from({ length: count }, () => ({ id: this.nextId++, label: this.nextLabel() }));
  }
}
