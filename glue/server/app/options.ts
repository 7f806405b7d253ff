// A slip in these would otherwise give a page that looks fine and lacks its data.
import { checkStatus } from "../protocol.js";

const PAGE_OPTIONS = ["data", "resources", "nonce", "headers", "status"];
const COMPONENT_OPTIONS = ["data", "resources", "nonce", "url"];

function checkNames(given: object, names: string[]): void {
  for (const name in given) {
    if (names.includes(name)) continue;
    throw new TypeError(`"${name}" is not an option. The options are ${names.join(", ")}.`);
  }
}

/** JSON writes these as `{}`. */
export function checkPassed(value: unknown, name: string): void {
  if (typeof (value as { then?: unknown } | null | undefined)?.then == "function") {
    throw new TypeError(`${name} is a promise. Await it first.`);
  }
  if (value instanceof Map || value instanceof Set) {
    throw new TypeError(`${name} is a ${value.constructor.name}. Pass a plain object or an array.`);
  }
}

export function checkOptions(
  given: { resources?: unknown; status?: unknown },
  isPage: boolean,
): void {
  checkPassed(given, "The second argument");
  checkNames(given, isPage ? PAGE_OPTIONS : COMPONENT_OPTIONS);
  checkPassed(given.resources, "resources");
  if (given.status !== undefined) checkStatus(given.status, "status");
}
