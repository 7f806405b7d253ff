import { Component, Element, button, div, render, span } from "mote-dom";

class Counter extends Component {
  count: i32 = 0;

  change(step: i32): void {
    this.count += step;
    this.update();
  }

  render(): Element {
    return div()
      .id("counter")
      .class("counter")
      .add(
        button()
          .text("-")
          .on("click", () => this.change(-1)),
        span().text(this.count),
        button()
          .text("+")
          .on("click", () => this.change(1)),
      );
  }
}

render("app", new Counter());
