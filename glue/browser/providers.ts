// assembly/dom/providers.ts is the other side. Styles are in sheets.ts, and icons in sprite.ts.
import { hash } from "../shared/css-rules.js";
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { SCRIPT_MARK } from "../shared/page-marks.js";
import { afterCommit } from "./commit.js";

const claimed = new Set<number>();

export function claimClass(id: number): boolean {
  return !claimed.has(id) && !!claimed.add(id);
}

export function provideScript(_id: number, pointer: Pointer): void {
  const text = readString(pointer);
  if (!text) return;
  // The server's copy has run.
  if (LINKED.isAdopting && document.querySelector(`[${SCRIPT_MARK}="${hash(text)}"]`)) return;
  afterCommit(() => {
    const script = document.createElement("script");
    // The browser blanks the attribute, and keeps the value in the property.
    script.nonce = document.querySelector<HTMLScriptElement>("script[nonce]")?.nonce ?? "";
    script.text = text;
    document.head.append(script);
  });
}
