import { Context, Element, Handle, Node, Signal, button, signal, storage } from "mote-dom";

const KEY = "showcase-theme";

/** `"light"` or `"dark"`. */
export const theme = new Context<Signal<string>>(signal("light"));

function prefersDark(): bool {
  return Handle.global()
    .call<Handle>("matchMedia", "(prefers-color-scheme: dark)")
    .get<bool>("matches");
}

/** Starts with the saved theme, or else the system's. */
export function provideTheme(content: () => Element): Node {
  const saved = storage.get(KEY);
  const dark = saved ? saved == "dark" : prefersDark();
  return theme.provide(signal(dark ? "dark" : "light"), content);
}

export function themeSwitch(): Element {
  const current = theme.get();
  return button()
    .class("quiet theme-switch")
    .attr("aria-label", "Dark theme")
    .attr("aria-pressed", () => current.get() == "dark")
    .on("click", () => {
      current.update((name) => (name == "dark" ? "light" : "dark"));
      storage.set(KEY, current.get());
    });
}
