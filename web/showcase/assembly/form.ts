import { Element, Signal, byId, div, form, label, p, signal } from "mote-dom";

/** A form's value with its rule. `check` gives what is wrong, or `""`. */
export class Field {
  value: Signal<string> = signal("");
  private checked: Signal<bool> = signal(false);

  constructor(
    public id: string,
    private caption: string,
    private check: (value: string) => string,
  ) {}

  /** Nothing is wrong until the first submission. After that, errors follow the typing. */
  error(): string {
    return this.checked.get() ? this.check(this.value.get().trim()) : "";
  }

  validate(): bool {
    this.checked.set(true);
    return this.error() == "";
  }

  view(control: Element): Element {
    const errorId = this.id + "-error";
    return div()
      .class("field")
      .add(
        label().for(this.id).text(this.caption),
        control
          .id(this.id)
          .required(true)
          .attr("aria-invalid", () => this.error() != "")
          .attr("aria-describedby", errorId)
          .bind(this.value),
        p()
          .id(errorId)
          .class("error")
          .attr("aria-live", "polite")
          .text(() => this.error()),
      );
  }
}

/** Calls `submit` when all of `fields` are valid, and otherwise focuses the first that is not. */
export function validatedForm(fields: Field[], submit: () => void): Element {
  return form()
    .class("card")
    .attr("novalidate", true)
    .on("submit", (event) => {
      event.preventDefault();
      const invalid = fields.filter((field) => !field.validate());
      if (invalid.length > 0) byId(invalid[0].id)?.focus();
      else submit();
    });
}
