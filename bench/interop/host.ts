// What assembly/functions.ts imports.

export function shout(text: string): string {
  return text.toUpperCase();
}

export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}
