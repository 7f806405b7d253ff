import { Element, button, byId, div, footer, header, img, main, nav, when } from "mote-dom";
import { router } from "./router";
import { signOut, team } from "./session";
import { theme, themeSwitch } from "./theme";

/** What every page shares. */
export function shell(): Element {
  return div()
    .class("shell")
    .attr("data-theme", theme.get())
    .add(
      button()
        .class("skip")
        .text("Skip to content")
        .on("click", () => byId("content")?.focus()),
      header().add(
        div().class("brand").add(img().src("logo.svg").alt(""), "Cloudless Ridge"),
        nav()
          .class("tabs")
          .attr("aria-label", "Main")
          .add(
            router.link("/").text("Tonight"),
            router
              .link("/catalog")
              .classIf("within", () => router.matches("/catalog/*"))
              .text("Catalog"),
            router.link("/request").text("Request time"),
          ),
        div()
          .class("actions")
          .add(
            when(
              () => team.get() != "",
              () => button().class("quiet").text("Sign out").on("click", signOut),
            ),
            themeSwitch(),
          ),
      ),
      main().id("content").attr("tabindex", -1).add(router.outlet()),
      footer().text("An imaginary observatory, written in AssemblyScript with Mote."),
    );
}
