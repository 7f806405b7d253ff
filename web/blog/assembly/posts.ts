import { Element, IslandStart, blockquote, fragment, h2, island, li, ol, p, time } from "mote-dom";
import { DoughCalculator } from "./dough-calculator";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";

export class Post {
  constructor(
    public address: string,
    public title: string,
    /** As 2025-03-09. */
    public date: string,
    public summary: string,
    public body: () => Element,
  ) {}

  dateline(): Element {
    const parts = this.date.split("-");
    const month = MONTHS.split(" ")[i32.parse(parts[1]) - 1];
    return time()
      .datetime(this.date)
      .css("color: var(--soft); font: 0.875rem var(--sans); letter-spacing: 0.03em")
      .add(i32.parse(parts[2]), " " + month + " " + parts[0]);
  }
}

/** The newest is first. */
export function allPosts(): Post[] {
  return [
    new Post(
      "/posts/bakers-percentages/",
      "Every recipe is four numbers",
      "2025-03-09",
      "Weigh everything against the flour, and one recipe makes any number of loaves.",
      percentages,
    ),
    new Post(
      "/posts/cold-proof/",
      "Let the fridge keep the night shift",
      "2025-02-16",
      "A cold proof gives better flavour, cleaner scoring and a full night's sleep.",
      coldProof,
    ),
    new Post(
      "/posts/focaccia/",
      "Focaccia forgives everything",
      "2025-01-26",
      "The wettest dough in the notebook is also the hardest one to get wrong.",
      focaccia,
    ),
    new Post(
      "/posts/starter/",
      "A starter is not a pet",
      "2025-01-05",
      "It needs no name and no daily feed. A scraping in a jar is enough.",
      starter,
    ),
  ];
}

function percentages(): Element {
  return fragment().add(
    p().text(
      "Bakers do not trade recipes in cups. They call the flour one hundred, and give the water, " +
        "the leaven and the salt as shares of it. The sum is more than a hundred, and nobody minds.",
    ),
    p().text(
      "Two of those hardly move. Salt stays near two, and leaven near twenty. That " +
        "leaves the water, which decides nearly everything about how a dough feels in the hand.",
    ),
    h2().text("How wet is wet?"),
    p().text(
      "At sixty you have a bagel: stiff, smooth and obedient. At seventy the dough clings a " +
        "little and holds its shape. Past eighty it pours, and you fold it rather than knead it.",
    ),
    p().text(
      "Wholemeal drinks more than white, and every sack is different. Hold back a splash of the " +
        "water until the flour has had half an hour to make up its mind.",
    ),
    h2().text("Try it"),
    p().text("These are the weights for my everyday loaf, which takes half a kilo of flour."),
    island(new DoughCalculator(2, 72), IslandStart.Visible),
    p().text("Change one number at a time, and write down what happened."),
  );
}

function coldProof(): Element {
  return fragment().add(
    p().text(
      "Dough keeps its own hours, and left on the counter it will be ready at three in the " +
        "morning. In the cold the yeast all but stops, while the flavour carries on deepening.",
    ),
    blockquote().text("The fridge turns a deadline of minutes into a window of a day."),
    h2().text("A weekday timetable"),
    ol().add(
      li().text("Before work, feed the starter."),
      li().text("At six, mix the dough. Fold it three times during supper."),
      li().text("At bedtime, shape it, and put the basket in the fridge."),
      li().text("Any time tomorrow, heat the oven and bake it straight from the cold."),
    ),
    p().text("A cold loaf is firm, too, so the blade glides where it used to drag."),
  );
}

function focaccia(): Element {
  return fragment().add(
    p().text(
      "There is no shaping to fumble and no scoring to regret. The tin holds the dough up, the " +
        "oil fries its underside, and any flaw can be passed off as a dimple.",
    ),
    p().text(
      "Stir it in the evening, and tip it into an oiled tin in the morning. When it wobbles, " +
        "press your fingers to the bottom, scatter rosemary, and bake it as hot as you dare.",
    ),
    h2().text("How much to mix"),
    p().text("One loaf's worth fills a roasting tin."),
    island(new DoughCalculator(1, 85), IslandStart.Visible),
  );
}

function starter(): Element {
  return fragment().add(
    p().text(
      "For a year I fed mine twice a day and threw most of it away. Then I forgot it behind the " +
        "pickles for a month, and it raised the best loaf of the winter.",
    ),
    h2().text("Keep the scrapings"),
    p().text(
      "After mixing, put the nearly empty jar in the fridge. The night before you bake, add " +
        "equal weights of flour and water, as much as the recipe asks for. Nothing is left over.",
    ),
    p().text(
      "Grey liquid on top only means hunger: pour it off. Fur, or a pink streak, means that it " +
        "is time to begin again.",
    ),
  );
}
