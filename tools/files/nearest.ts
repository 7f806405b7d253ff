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

/** The one of `known` that `name` differs from only in its letter case or by a slip of the finger. */
export function slipFor(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return undefined;
  const typed = name.toLowerCase();
  return known.find((each) => {
    const right = each.toLowerCase();
    const swapped = (at: number): string =>
      right.slice(0, at) + right.charAt(at + 1) + right[at] + right.slice(at + 2);
    if (typed === right || [...right].some((_letter, at) => swapped(at) === typed)) return true;
    // Words such as "host", "_logout" and "_errors" are too often meant as they stand.
    return right.length > 5 && typed !== `${right}s` && leven(typed, right) === 1;
  });
}
