// assembly/labels.ts is the same generator in AssemblyScript. The runner checks that they agree.
const QUALITIES = [
  "brisk",
  "calm",
  "curious",
  "dusty",
  "eager",
  "faded",
  "gentle",
  "heavy",
  "hollow",
  "humble",
  "jolly",
  "narrow",
  "nimble",
  "ordinary",
  "polished",
  "quiet",
  "rough",
  "shiny",
  "sleepy",
  "splendid",
  "sturdy",
  "tiny",
  "unusual",
  "wide",
  "wonderful",
];
const COLOURS = [
  "amber",
  "black",
  "blue",
  "coral",
  "green",
  "grey",
  "indigo",
  "olive",
  "red",
  "teal",
  "white",
];
const THINGS = [
  "anchor",
  "basket",
  "bicycle",
  "candle",
  "drum",
  "kettle",
  "ladder",
  "lamp",
  "mirror",
  "notebook",
  "pebble",
  "tent",
  "umbrella",
];

/** Gives a function that draws labels, in the same order every time. */
export function labelSource(): () => string {
  let seed = 1;
  const pick = (words: string[]): string => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    // The low bits of a linear congruential generator have short periods.
    return words[(seed >>> 16) % words.length];
  };
  return () => pick(QUALITIES) + " " + pick(COLOURS) + " " + pick(THINGS);
}
