// What may be written to an element, and as what text. The page and HTML both follow these rules.
import { ATTRIBUTE_NAME, ENUMERATED, HOLDS_URL, RUNS_CODE, TAG_NAME } from "./attribute-names.js";
import { Fault } from "./fault-catalogue.js";
import { report } from "./faults.js";
import type { Pointer } from "./instance.js";
import { type Value, readString } from "./memory.js";

export function checkTag(pointer: Pointer): boolean {
  const tag = readString(pointer);
  // Nothing can end a plaintext element.
  const valid = TAG_NAME.test(tag) && !/^plaintext$/i.test(tag);
  if (!valid) report(Fault.BadTag, tag);
  return valid;
}

/** The text of an attribute that is on when present, or null to leave it out. */
export function plainText(value: Value): string | null {
  return value === false || value === null ? null : value === true ? "" : `${value}`;
}

/** The text of an attribute for which a bool is a word. */
export function enumeratedText(value: Value): string | null {
  return value === null ? null : `${value}`;
}

/** Reports a URL that would run script. */
export function isScriptURL(name: string, value: Value): boolean {
  if (!HOLDS_URL.test(name)) return false;
  // A URL parser drops tabs and line breaks anywhere, and leading spaces and control characters.
  const text = `${value}`.replace(/[\t\n\r]/g, "");
  const urls = /^values$/i.test(name) ? text.split(";") : [text];
  const found = urls.some((url) => /^[\0- ]*javascript:/i.test(url));
  if (found) report(Fault.ScriptURL, name);
  return found;
}

/** The text of any attribute, or null to leave it out. Reports what it refuses. */
export function attributeText(name: string, value: Value, trusted?: boolean): string | null {
  if (!ATTRIBUTE_NAME.test(name) || (!trusted && RUNS_CODE.test(name))) {
    report(Fault.BadAttribute, name);
    return null;
  }
  if (!trusted && isScriptURL(name, value)) return null;
  return ENUMERATED.test(name) ? enumeratedText(value) : plainText(value);
}

/** The class attribute for what each `.class` and `.classIf` of a chain gave. */
export function joinClasses(parts: string[]): string {
  return parts.filter((part) => part).join(" ");
}
