import { Component, Element, Signal, signal } from "mote-dom";
import { dd, div, dl, dt, input, label, section, span, strong } from "mote-dom";

const FLOUR_PER_LOAF = 500;

/** The blog's one island: no other code of it reaches the browser. */
export class DoughCalculator extends Component {
  private loaves: Signal<i32>;
  private hydration: Signal<i32>;

  constructor(loaves: i32, hydration: i32) {
    super();
    this.loaves = signal(loaves);
    this.hydration = signal(hydration);
  }

  render(): Element {
    return section()
      .attr("aria-label", "Dough calculator")
      .css("margin: 2rem 0; padding: 1.25rem; font: 1rem/1.5 var(--sans)")
      .css("border: 1px solid var(--line); border-radius: 0.75rem; background: var(--card)")
      .add(
        slider("Loaves", this.loaves, 1, 8, ""),
        slider("Hydration", this.hydration, 55, 90, "%"),
        dl()
          .css("display: grid; grid-template-columns: repeat(4, 1fr); gap: 1rem; margin: 0")
          .css("@media (width < 30rem)", "grid-template-columns: 1fr 1fr")
          .add(
            this.weight("Flour", () => 100),
            this.weight("Water", () => this.hydration.get()),
            this.weight("Leaven", () => 20),
            this.weight("Salt", () => 2),
          ),
      );
  }

  private weight(name: string, percent: () => i32): Element {
    return div().add(
      dt().css("color: var(--soft); font-size: 0.875rem").text(name),
      dd()
        .css("margin: 0; font-size: 1.5rem; font-weight: 600")
        .add(() => (this.loaves.get() * FLOUR_PER_LOAF * percent()) / 100, " g"),
    );
  }
}

function slider(name: string, value: Signal<i32>, min: i32, max: i32, unit: string): Element {
  return label()
    .css("display: grid; grid-template-columns: 1fr auto; margin-bottom: 1rem")
    .add(
      span().text(name),
      strong().add(value, unit),
      input()
        .type("range")
        .min(min)
        .max(max)
        .css("grid-column: 1 / -1; height: 2rem; margin: 0; accent-color: var(--crust)")
        .bind(value),
    );
}
