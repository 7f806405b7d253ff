// Mote's allocator never collects. The collector runs only at safepoints, which are put wherever a
// program could go on allocating without bound: in loops, in recursion, and on entry from the host.
// Straight-line code, such as a builder chain, then needs no shadow stack at all.
import * as as from "assemblyscript";
import { moteName } from "../base/lookup.js";
import { native } from "./native.js";
import type { CallStep, ScannedFunction, Step } from "./scan.js";

export const ALLOCATE = moteName("runtime/collector/__new");
const SAFEPOINT = moteName("runtime/collector/safepoint");
const COLLECT = moteName("runtime/collector/__collect");

/** Its callers use nothing afterwards but parts of the description, which the walk keeps alive. */
const WRITE_PART = moteName("core/part/writePart");

/** Imports that builders call, and that never call back. Any other import may reach a safepoint. */
const LEAF_IMPORT =
  /^~lib\/(builtins\/abort|mote-dom\/assembly\/host\/\w+\/(report\w+|checkTag|enableNamespaces|(copy|has)Result|result\w+))$/;

type Functions = Map<string, ScannedFunction>;

/** Adds the safepoints. Gives a test of whether the collector may run during a step. */
export function addSafepoints(module: as.Module, functions: Functions): (step: Step) => boolean {
  const callers = callersOf(functions);
  const names = [...functions.keys()];
  const indirect = names.filter((name) => callsOf(functions, name).some((call) => !call.target));
  const allocating = withCallers(callers, [ALLOCATE, ...indirect]);
  const allocates = (step: Step): boolean =>
    step.kind === "call" && (!step.target || allocating.has(step.target));

  const atEntry = new Set([
    // Recursion through the table cannot be seen, so each call through it is taken for that.
    ...indirect.filter(isUnbounded),
    ...exportedFunctions(module).filter((name) => allocating.has(name)),
    ...[...allocating].filter(
      (name) => isUnbounded(name) && withCallers(callers, callers.get(name) ?? []).has(name),
    ),
  ]);
  const inLoops = new Set<Step>();
  const polling = new Set(atEntry);
  const poll = (body: as.ExpressionRef): as.ExpressionRef =>
    module.block(
      null,
      [module.call(SAFEPOINT, null, as.TypeRef.None), body],
      as.getExpressionType(body),
    );

  for (const [name, { ref, steps }] of functions) {
    steps?.forEach((step, index) => {
      if (
        step.kind !== "loop" ||
        !isUnbounded(name) ||
        !steps.slice(index, step.end).some(allocates)
      )
        return;
      native._BinaryenLoopSetBody(step.ref, poll(as.getLoopBody(step.ref)));
      inLoops.add(step);
      polling.add(name);
    });
    if (atEntry.has(name)) native._BinaryenFunctionSetBody(ref, poll(as.getFunctionBody(ref)));
  }

  const reentrant = names.filter((name) => !functions.get(name)!.steps && !LEAF_IMPORT.test(name));
  const callingBack = indirect.filter((name) => name !== WRITE_PART);
  const collecting = withCallers(callers, [COLLECT, ...polling, ...reentrant, ...callingBack]);
  return (step) =>
    step.kind === "call" ? !step.target || collecting.has(step.target) : inLoops.has(step);
}

/** Mote's own loops are bounded by live data, and reach the app's code through `invoke`, an entry. */
function isUnbounded(name: string): boolean {
  return !name.startsWith(moteName(""));
}

function callsOf(functions: Functions, name: string): CallStep[] {
  return functions.get(name)!.steps?.filter((step) => step.kind === "call") ?? [];
}

function callersOf(functions: Functions): Map<string, Set<string>> {
  const callers = new Map<string, Set<string>>();
  for (const name of functions.keys()) {
    for (const { target } of callsOf(functions, name)) {
      if (target) callers.set(target, (callers.get(target) ?? new Set<string>()).add(name));
    }
  }
  return callers;
}

function withCallers(callers: Map<string, Set<string>>, names: Iterable<string>): Set<string> {
  const found = new Set(names);
  for (const name of found) for (const caller of callers.get(name) ?? []) found.add(caller);
  return found;
}

function exportedFunctions(module: as.Module): string[] {
  return Array.from({ length: native._BinaryenGetNumExports(module.ref) }, (_, index) => {
    const item = native._BinaryenGetExportByIndex(module.ref, index);
    return module.readStringCached(native._BinaryenExportGetValue(item))!;
  });
}
