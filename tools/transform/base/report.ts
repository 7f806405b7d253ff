import { DiagnosticCategory, DiagnosticCode, DiagnosticMessage } from "assemblyscript";
import type { Program, Range } from "assemblyscript";

/** Adds a compile error at `range`, once, however often that code is compiled. */
export function report(program: Pick<Program, "diagnostics">, range: Range, text: string): void {
  add(program, DiagnosticCategory.Error, range, text);
}

/** The same for code that compiles, but cannot be what its author meant. */
export function warn(program: Program, range: Range, text: string): void {
  add(program, DiagnosticCategory.Warning, range, text);
}

function add(
  program: Pick<Program, "diagnostics">,
  category: DiagnosticCategory,
  range: Range,
  text: string,
): void {
  const repeated = program.diagnostics.some(
    (known) =>
      known.message === text &&
      known.range?.source === range.source &&
      known.range.start === range.start,
  );
  if (repeated) return;
  const message = DiagnosticMessage.create(DiagnosticCode.User_defined_0, category);
  message.message = text;
  program.diagnostics.push(message.withRange(range));
}
