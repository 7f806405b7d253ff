// What the user of either app can do.

let state = 1;

export function seedRandom(seed: number): void {
  state = seed;
}

export function below(limit: number): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

export const pick = <T>(items: readonly T[]): T => items[below(items.length)];

export const all = (selector: string) => [...document.querySelectorAll<HTMLInputElement>(selector)];

export function find(selector: string, index = 0): HTMLInputElement {
  const element = all(selector)[index];
  if (!element) throw new Error(`There is no ${selector} at ${index}.`);
  return element;
}

export function type(selector: string, text: string): void {
  const field = find(selector);
  field.value = text;
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Gives a promise of the window's next event of this type. */
export function next(type: string): Promise<unknown> {
  return new Promise((resolve) => addEventListener(type, resolve, { once: true }));
}
