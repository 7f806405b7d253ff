import { Component, Element, Handle, Ref, Unmountable, details, div, effect, h2 } from "mote-dom";
import { section, summary, table, tbody, td, th, thead, tr } from "mote-dom";
import { HOURS } from "./data";
import { theme } from "./theme";

class Series {
  name: string = "";
  unit: string = "";
  labels: string[] = [];
  values: f64[] = [];
}

/** @from ../scripts/plot.ts */
declare function createPlot(target: Ref, series: Series): Handle;

/** A value for each hour of the night, as a picture and as a table. */
export class Chart extends Component implements Unmountable {
  private series: Series;
  private plot: Handle | null = null;

  constructor(name: string, unit: string, values: f64[]) {
    super();
    this.series = { name, unit, labels: HOURS, values };
  }

  onUnmount(): void {
    this.plot?.call("destroy");
  }

  render(): Element {
    return section()
      .class("card")
      .add(
        h2().text(this.series.name),
        // With no children here, the inside of this element is the library's.
        div().class("plot").attr("aria-hidden", true).ref(this.draw),
        details().add(summary().text("Show as a table"), seriesTable(this.series)),
      );
  }

  private draw(target: Ref): void {
    const plot = createPlot(target, this.series);
    effect(() => plot.call("setTheme", theme.get().get()));
    this.plot = plot;
  }
}

function seriesTable(series: Series): Element {
  return table().add(
    thead().add(tr().add(th().text("Time"), th().text(series.name))),
    tbody().add(
      series.values.map((value, index) =>
        tr().add(td().text(series.labels[index] ?? ""), td().add(value, series.unit)),
      ),
    ),
  );
}
