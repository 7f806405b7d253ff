import { setResult } from "./objects.js";

export function formatNumber(value: number): void {
  setResult(`${value}`);
}

export function formatFixed(value: number, digits: number): void {
  setResult(value.toFixed(digits));
}
