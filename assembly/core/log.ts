import { appCalls } from "../base/build-facts";
import { current } from "../base/scope";
import { Value } from "../base/value";
import { addToMessage, finishMessage, printResult } from "../host/log";
import { attempt } from "./attempt";
import { takeString } from "./result";
import { settleValues } from "./values";

let receiver: ((message: string) => void) | null = null;

/** While the receiver runs, `log` goes to the console, or a receiver that logs would never end. */
let receiving = false;

/** Prints the values as one line, joined by spaces. Numbers print as in JavaScript. */
export function log(...values: Value[]): void {
  settleValues(values);
  for (let index = 0; index < values.length; index++) addToMessage(values[index]);
  finishMessage();
  const receive = receiver;
  if (appCalls(setLog) && receive && !receiving) {
    receiving = true;
    attempt<string>(current.scope, receive, takeString());
    receiving = false;
  } else {
    printResult();
  }
}

/** Sends each line of `log` to `receive` instead of the console. `null` restores the console. */
export function setLog(receive: ((message: string) => void) | null): void {
  receiver = receive;
}
