import {
  Component,
  Element,
  body,
  h1,
  head,
  html,
  li,
  link,
  main,
  meta,
  p,
  strong,
  title,
  ul,
} from "mote-dom";

class Planet {
  constructor(
    public name: string,
    public days: f64,
  ) {}
}

class PlanetList extends Component {
  constructor(private planets: Planet[]) {
    super();
  }

  render(): Element {
    return ul().add(
      this.planets.map((planet) =>
        li().add(strong().text(planet.name), ": ", planet.days, " days"),
      ),
    );
  }
}

/** The whole document. Nothing here needs a browser. */
export function page(): string {
  const planets = [
    new Planet("Mercury", 88),
    new Planet("Venus", 224.7),
    new Planet("Earth", 365.25),
    new Planet("Mars", 687),
  ];
  const tags = head(
    meta().charset("utf-8"),
    meta().name("viewport").content("width=device-width, initial-scale=1"),
    title().text("Mote: a static page"),
    link().rel("icon").href("data:,"),
  );
  const content = main()
    .css("max-width: 40rem; margin: auto; font-family: system-ui")
    .add(
      h1().text("A year on each inner planet"),
      new PlanetList(planets),
      p().text("Written under Node by renderHTML(). This page has no <script> & no wasm."),
    );
  return "<!doctype html>" + html().lang("en").add(tags, body().add(content)).renderHTML();
}
