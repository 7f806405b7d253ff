import type { Pointer } from "./instance.js";
import { readValue } from "./memory.js";
import { result, setResult } from "./objects.js";

const words: string[] = [];

export function addToMessage(value: Pointer): void {
  words.push(`${readValue(value)}`);
}

export function finishMessage(): void {
  setResult(words.splice(0).join(" "));
}

export function printResult(): void {
  console.log(result);
}
