// The router's host functions that need no page. assembly/host/router.ts declares them.
import { Fault } from "./fault-catalogue.js";
import { report } from "./faults.js";
import type { Pointer } from "./instance.js";
import { readString, readValue, textOf } from "./memory.js";
import { setResult } from "./objects.js";
import { decodePart, joinAddress, parseAddress, pathOf } from "./route-addresses.js";
import { fillPattern, matchPattern, patternHas } from "./route-patterns.js";

/** assembly/router/match.ts splits a key's values at this. */
const END_OF_VALUE = "\ud800\ud800";

/** Whether `address` is at `link`, which need not name all of the query, or the fragment. */
function covers(address: string, link: string): boolean {
  const here = parseAddress(address);
  const { searchParams, hash } = parseAddress(link);
  return (
    pathOf(address) == pathOf(link) &&
    (!hash || hash == here.hash) &&
    [...searchParams].every(([key, value]) => here.searchParams.getAll(key).includes(value))
  );
}

/** A part that answers a question is empty for no. */
function partOf(address: string, pattern: string, part: string, name: string): unknown {
  if (part == "url") return address;
  if (part == "path") return pathOf(address);
  if (part == "param") return matchPattern(address, pattern)?.get(name);
  if (part == "fits") return matchPattern(address, name) && 1;
  if (part == "covers") return covers(address, name) || "";
  // Whether going to `name` only goes to an anchor, or comes back from one.
  if (part == "jump")
    return (address.split("#")[0] == name.split("#")[0] && /#/.test(address + name)) || "";
  const { searchParams, hash } = parseAddress(address);
  if (part == "hash") return decodePart(hash);
  if (part == "query") return searchParams.get(name);
  return [...searchParams.getAll(name), ""].join(END_OF_VALUE);
}

export function readAddress(
  address: Pointer,
  pattern: Pointer,
  part: Pointer,
  name: Pointer,
): void {
  setResult(partOf(readString(address), readString(pattern), readString(part), readString(name)));
}

export function matchesPattern(address: Pointer, pattern: Pointer): boolean {
  return !!matchPattern(readString(address), readString(pattern));
}

export function cleanBase(base: Pointer): void {
  setResult(parseAddress(readString(base)).pathname.replace(/\/+$/, "").replace(/^\/+/, "/"));
}

export function resolveAddress(target: Pointer, from: Pointer): void {
  setResult(joinAddress(textOf(readValue(target)), readString(from)));
}

export function readParameter(
  addressPointer: Pointer,
  patternPointer: Pointer,
  namePointer: Pointer,
  fallbackPointer: Pointer,
): void {
  const [address, pattern, name] = [addressPointer, patternPointer, namePointer].map(readString);
  const fallback = readValue(fallbackPointer);
  const text = partOf(address, pattern, patternHas(pattern, name) ? "param" : "query", name);
  if (text == null) setResult(fallback);
  else if (typeof fallback == "boolean") setResult(text != "false" && text !== "0");
  else if (typeof fallback == "number") setResult(text && isFinite(+text) ? +text : fallback);
  else setResult(text);
}

export function writeParameter(
  addressPointer: Pointer,
  patternPointer: Pointer,
  namePointer: Pointer,
  valuePointer: Pointer,
  fallback: Pointer,
): void {
  const [address, pattern, name] = [addressPointer, patternPointer, namePointer].map(readString);
  const value = readValue(valuePointer);
  const text = textOf(value);
  const url = parseAddress(address);
  if (patternHas(pattern, name)) {
    url.pathname = fillPattern(pattern, matchPattern(address, pattern)!.set(name, text));
    // A value that breaks its constraint, or one such as "..", would lead off the route.
    const written = matchPattern(url.pathname, pattern);
    if (!written || textOf(written.get(name)) != text) return setResult(address);
  } else if (value === readValue(fallback)) {
    url.searchParams.delete(name);
  } else {
    url.searchParams.set(name, text);
  }
  setResult(url.pathname + url.search + url.hash);
}

export function reportRedirectLoop(address: Pointer): void {
  report(Fault.RedirectLoop, readString(address));
}

export function reportForeignAddress(target: Pointer): void {
  report(Fault.ForeignAddress, readString(target));
}
