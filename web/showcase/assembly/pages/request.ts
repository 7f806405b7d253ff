import { Component, Element, Node, Resource, Signal, button, div, h2 } from "mote-dom";
import { input, option, p, section, select, signal, textarea, when } from "mote-dom";
import { Target, fetchTargets } from "../data";
import { Field, validatedForm } from "../form";
import { router } from "../router";
import { team } from "../session";
import { heading, loaded } from "../widgets";

function checkMinutes(text: string): string {
  const minutes = parseInt(text);
  const isWhole = text.split("").every((digit) => "0123456789".includes(digit));
  return isWhole && minutes >= 10 && minutes <= 240 ? "" : "Enter a whole number from 10 to 240.";
}

export class RequestPage extends Component {
  private targets: Resource<Target[]> = fetchTargets();
  private booked: Signal<Target | null> = signal<Target | null>(null);
  private target: Field = new Field("target", "Target", (id) =>
    this.find(id) ? "" : "Choose a target.",
  );
  private minutes: Field = new Field("minutes", "Exposure in minutes", checkMinutes);
  private purpose: Field = new Field("purpose", "Purpose", (text) =>
    text.length < 20 ? "Describe the purpose in at least 20 characters." : "",
  );

  constructor() {
    super();
    router.bind("target", this.target.value);
  }

  render(): Element {
    return section()
      .class("narrow")
      .add(
        heading("Request time"),
        p().class("lead").add("Signed in as ", team, "."),
        when(
          () => this.booked.get(),
          () => this.receipt(this.booked.get()!),
          () => loaded(this.targets, (targets) => this.form(targets)),
        ),
      );
  }

  private find(id: string): Target | null {
    return this.targets.value.get()?.find((target) => target.id == id) ?? null;
  }

  private form(targets: Target[]): Node {
    const fields = [this.target, this.minutes, this.purpose];
    return validatedForm(fields, () => this.booked.set(this.find(this.target.value.get()))).add(
      this.target.view(
        select().add(
          option().value("").text("Choose…"),
          targets.map((target) => option().value(target.id).text(target.name)),
        ),
      ),
      this.minutes.view(input().attr("inputmode", "numeric")),
      this.purpose.view(textarea().rows(3)),
      button().text("Send request"),
    );
  }

  private receipt(target: Target): Element {
    return div()
      .class("card receipt")
      .add(
        h2()
          .attr("tabindex", -1)
          .text("Request received")
          .ref((ref) => ref.focus()),
        p().add(this.minutes.value, " minutes on ", target.name, ", on the next clear night."),
        router.link("/catalog").class("button").text("Back to the catalog"),
      );
  }
}
