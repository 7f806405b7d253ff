/** Interpolates between the two nearest samples. */
export function quantile(samples: number[], fraction: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

export function median(samples: number[]): number {
  return quantile(samples, 0.5);
}

export function interquartileRange(samples: number[]): number {
  return quantile(samples, 0.75) - quantile(samples, 0.25);
}

export function weightedGeometricMean(terms: { value: number; weight: number }[]): number {
  const logs = terms.reduce((sum, { value, weight }) => sum + weight * Math.log(value), 0);
  return Math.exp(logs / terms.reduce((sum, { weight }) => sum + weight, 0));
}

/** Starts `items` at another place on each turn, so that none is always first or last. */
export function rotate<T>(items: T[], turn: number): T[] {
  const start = turn % items.length;
  return [...items.slice(start), ...items.slice(0, start)];
}
