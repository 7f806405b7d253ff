import { Component, Element, button, div, output } from "mote-dom";

export class Counter extends Component {
  count: i32;

  constructor(start: i32 = 0) {
    super();
    this.count = start;
  }

  change(step: i32): void {
    this.count += step;
    this.update();
  }

  render(): Element {
    return div()
      .class("counter")
      .add(
        button()
          .attr("aria-label", "Decrease")
          .text("−")
          .on("click", () => this.change(-1)),
        output().text(this.count),
        button()
          .attr("aria-label", "Increase")
          .text("+")
          .on("click", () => this.change(1)),
      );
  }
}
