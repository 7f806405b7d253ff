import { beforeAll, expect, test } from "vitest";
import { BUILDS, instantiate, readFixtures, runAsJavaScript } from "./harness.js";

const main = `import { Row, dyn, el, rows } from "./toolkit";
export function readTooSoon(): string { const f = (): i32 => n; f(); const n = dyn(1); return ""; }
export function writeTooSoon(): string { const f = (): i32 => (n = 2); f(); let n = 1; return ""; }
export function hoistedTooSoon(): string { f(); const n = 1; function f(): i32 { return n; } return ""; }
export function selfTooSoon(): string { const d = el().text(() => d.content); return ""; }
export function neverAssigned(): string { let r: Row; const f = (): string => r.name; return f(); }
export function nulledAfterTest(): string {
  let r: Row | null = rows(1)[0];
  const clear = (): void => { r = null; };
  if (r) { clear(); return r.name; }
  return "";
}
class Counter { n: i32 = 0; add(): void { this.n++; } }
class Doubler extends Counter { add(): void { this.n += 2; } plain(): () => void { return super.add; } }
export function methodsAreBound(): string {
  const d = new Doubler(), c: Counter = d;
  el().on("", c.add).on("", d.plain()).click();
  return d.n.toString();
}
export function throwsText(): string { const n = dyn(1); throw \`no \${n}\`; }
export function missUsedUntested(): string { const r = rows(1)[3]; if (r) dyn(1); return r.name; }
export function missUsedInExit(): string { const r = rows(1)[3]; if (!r) return r.name; return ""; }
export function missUsedByHoisted(): string {
  const r = rows(1)[3]; if (!r) return f(); return "";
  function f(): string { return r.name; }
}
export function missingNumber(): string { let n = [1][3]; n = n ?? 5; return ""; }
export function uncheckedKeepsItsType(): string {
  const r: Row | null = unchecked(rows(1)[0]);
  return r.name;
}
export function missUntested(): string { const r = rows(1)[3]; return ""; }
export function missInBox(): string {
  let r = rows(1)[0];
  const next = (): void => { r = rows(1)[3]; };
  if (r) next();
  return r.name;
}
export function missAssignedOn(): string {
  const r = rows(1)[3];
  let other: Row | null = null;
  if (!r) other = r;
  return "";
}
`;

let call;
beforeAll(async () => {
  call = await instantiate({ ...readFixtures(), "main.ts": main }, BUILDS.debug);
});

test.each([
  ["readTooSoon", "Cannot access 'n' before initialization at main.ts:2"],
  ["writeTooSoon", "Cannot access 'n' before initialization at main.ts:3"],
  ["hoistedTooSoon", "Cannot access 'n' before initialization at main.ts:4"],
  ["selfTooSoon", "Cannot access 'd' before initialization at main.ts:5"],
  ["neverAssigned", "Unexpected 'null' (not assigned or failed cast) at main.ts:6"],
  ["nulledAfterTest", "Unexpected 'null' (not assigned or failed cast) at main.ts:10"],
  ["throwsText", "no 1 at main.ts:"],
  ["missUsedUntested", "Unexpected 'null'"],
  ["missUsedInExit", "Unexpected 'null'"],
  ["missUsedByHoisted", "Unexpected 'null'"],
  ["missInBox", "Unexpected 'null'"],
  ["missAssignedOn", "Unexpected 'null'"],
  ["missUntested", "Index out of range"],
  ["missingNumber", "Index out of range"],
])("%s traps", (name, message) => {
  expect(() => call(name)).toThrow(message);
});

test("an unchecked item is not taken for one that may be missing", () => {
  expect(call("uncheckedKeepsItsType")).toBe(
    runAsJavaScript(readFixtures(), "toolkit.ts").rows(1)[0].name,
  );
});

test("a method keeps its receiver, where JavaScript would lose it", () => {
  expect(call("methodsAreBound")).toBe("3");
});

test("a global that is read before its declaration traps", async () => {
  const early = "const f = (): i32 => n; f(); let n = 1;";
  await expect(instantiate({ "main.ts": early }, BUILDS.debug)).rejects.toThrow("abort at start");
});
