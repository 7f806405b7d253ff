// Which tags the app may write by itself. assembly/server/tags.ts is the other side.
import type { Pointer } from "../../shared/instance.js";
import { readString } from "../../shared/memory.js";
import { VOID } from "../../shared/namespaces.js";

/** As in assembly/host/pages.ts. */
export const enum Form {
  Missing,
  Skipped,
  Special,
  Ordinary,
  Void,
}

/** The writer treats the content of these in a way of its own. */
const SPECIAL =
  /^(script|style|pre|textarea|listing|select|optgroup|option|svg|math|html|head|body)$/;

const WORD_SIZE = 8;

export function formOf(tag: string): Form {
  if (VOID.test(tag)) return Form.Void;
  return SPECIAL.test(tag) || tag != tag.toLowerCase() ? Form.Special : Form.Ordinary;
}

export function formOfTag(tag: Pointer): Form {
  return formOf(readString(tag));
}

export function listUnusualTags(list: Uint8Array): void {
  const tags = `${VOID} ${SPECIAL}`.match(/[a-z]+/g)!.filter((tag) => tag.length <= WORD_SIZE);
  tags.forEach((tag, index) => {
    list.set(new TextEncoder().encode(tag), index * 2 * WORD_SIZE);
    list[(index * 2 + 1) * WORD_SIZE] = formOf(tag);
  });
}
