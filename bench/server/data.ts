export interface Data {
  title: string;
  selected: number;
  rows: { id: number; label: string; href: string }[];
}

const ADJECTIVES = ["pretty", "large", "plain", "quaint", "clean", "elegant", "easy", "helpful"];
const COLOURS = ["red", "yellow", "blue", "green", "pink", "brown", "black & white"];
const NOUNS = ["table", "chair", "house", "desk", "car", "pony", "café", "sandwich", "<mouse>"];

/** The same on every run. Some labels need escaping, and some are not ASCII. */
export function dataOf(count: number): Data {
  const rows = Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    label: [ADJECTIVES, COLOURS, NOUNS].map((words) => words[index % words.length]).join(" "),
    href: `/products/${index + 1}`,
  }));
  // As from a database, the strings are flat.
  return JSON.parse(JSON.stringify({ title: `${count} products`, selected: 2, rows })) as Data;
}
