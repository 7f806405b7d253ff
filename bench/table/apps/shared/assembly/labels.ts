// ../labels.ts is the same generator in TypeScript. The runner checks that they agree.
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

let seed: u32 = 1;

function pick(words: string[]): string {
  seed = seed * 1664525 + 1013904223;
  // The low bits of a linear congruential generator have short periods.
  return words[<i32>(seed >>> 16) % words.length];
}

/** Draws the next label, in the same order on every page load. */
export function nextLabel(): string {
  return pick(QUALITIES) + " " + pick(COLOURS) + " " + pick(THINGS);
}
