import leven from "leven";

/** The one of `names` that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const distance = (name: string): number => {
    const right = name.toLowerCase();
    const isPart = typed.length > 2 && (right.includes(typed) || typed.includes(right));
    return Math.min(leven(typed, right), isPart ? 2 : Infinity);
  };
  const best = names.toSorted((a, b) => distance(a) - distance(b)).at(0);
  return best && distance(best) <= Math.max(2, best.length / 3) ? best : undefined;
}
