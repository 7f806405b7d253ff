import { Element, RouteMatch, button, input, p, section } from "mote-dom";
import { Field, validatedForm } from "../form";
import { router } from "../router";
import { signIn } from "../session";
import { heading } from "../widgets";

export function signInPage(match: RouteMatch): Element {
  const name = new Field("team", "Team name", (text) => (text == "" ? "Enter a team name." : ""));

  const submit = (): void => {
    signIn(name.value.get().trim());
    // Replacing keeps this page out of the history. The router refuses other origins.
    const next = match.query("next");
    if (next == "" || !router.replace(next)) router.replace("/");
  };

  return section()
    .class("narrow")
    .add(
      heading("Sign in"),
      p().class("lead").text("Only teams can request telescope time. Here, any name will do."),
      validatedForm([name], submit).add(name.view(input()), button().text("Sign in")),
    );
}
